using Microsoft.Data.Sqlite;
using Portal.Data.Storage;

namespace Portal.Tests.GoingLive;

public sealed class DoctorTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public DoctorTests() => PrivateFiles.CreateFolder(Data);

    private string Data => _folder["data"];

    public void Dispose() => _folder.Dispose();

    [Theory, EveryEngine]
    public async Task A_sound_installation_passes_and_nothing_changes(string engine)
    {
        LiveFolder.Write(Data, [.. Databases.NewSettings(engine)]);
        Assert.Matches("Database: (not there yet|empty)", (await Cli.RunAsync("doctor", "--data", Data)).Out);
        Assert.False(File.Exists(Path.Combine(Data, "portal.db")));
        await Cli.RunWithInputAsync("correct horse battery", "create-admin", "first", "--data", Data);
        ClosePooledConnections();
        Assert.False(File.Exists(Path.Combine(Data, "portal.db-wal")));
        var before = Files();

        var run = await Cli.RunAsync("doctor", "--data", Data);

        Assert.True(run.Exit == 0, run.Out);
        Assert.Contains("Database: ok", run.Out);
        Assert.Equal(before, Files());
    }

    [Theory]
    [InlineData("Keys:Password=wrong", "Certificate: FAULT.*Keys:Password")]
    [InlineData("Keys:Certificate=../other.pfx", "Database: FAULT.*cannot be decrypted")]
    [InlineData("Region=Production", "Database: FAULT.*belongs to Live mode .Test.")]
    [InlineData("Folders:Inbox=unmounted", "Transport: FAULT.*unmounted does not exist. Create or mount it")]
    [InlineData("Web:Hosts:0=", "Settings: FAULT.*Web:Hosts")]
    [InlineData("Database:ConnectionString=Dta Source=x", "Settings: FAULT.*ConnectionString.*(?i)dta source")]
    public async Task A_fault_is_named_with_its_remedy(string setting, string said)
    {
        LiveFolder.Write(Data);
        await Cli.RunWithInputAsync("correct horse battery", "create-admin", "first", "--data", Data);
        _folder.Write("other.pfx", LiveFolder.NewCertificate());
        LiveFolder.Write(Data, setting);

        var run = await Cli.RunAsync("doctor", "--data", Data);

        Assert.Equal(1, run.Exit);
        Assert.Matches(said, run.Out);
    }

    [Theory]
    [InlineData("""{ "Portl": { "Mode": "Live" } }""", "should be called \"Portal\"")]
    [InlineData(
        """{ "Portal": { "Database": { "Engine": "SqlServer", "ConnectionString": "Sever=x" } } }""",
        "ConnectionString"
    )]
    [InlineData(
        """{ "Portal": { "Database": { "Engine": "PostgreSql", "ConnectionString": "Hst=x" } } }""",
        "ConnectionString"
    )]
    public async Task A_slip_in_the_settings_creates_no_administrator(string settings, string said)
    {
        _folder.Write("data/settings.json", settings);

        var run = await Cli.RunWithInputAsync("correct horse battery", "create-admin", "first", "--data", Data);

        Assert.Equal((1, ""), (run.Exit, run.Out));
        Assert.Contains(said, run.Error);
    }

    [Theory]
    [InlineData("serve")]
    [InlineData("doctor")]
    public async Task Missing_time_zone_data_gives_a_message(string command)
    {
        var (exit, output) = await PortalProcess.RunAsync([command, "--data", Data], ("TZDIR", _folder["none"]));

        Assert.Equal(1, exit);
        Assert.Contains("Install its tzdata package", output);
        Assert.DoesNotContain("Exception", output);
    }

    // SQLite's shared memory file is touched by any reader.
    // As the end of the command's process would. The pool's timer closes them at any moment, which moves the journal.
    private void ClosePooledConnections()
    {
        var database = new SqliteConnectionStringBuilder { DataSource = Path.Combine(Data, "portal.db") };
        using var connection = new SqliteConnection(database.ToString());
        SqliteConnection.ClearPool(connection);
    }

    private List<string> Files() =>
        [
            .. new DirectoryInfo(Data)
                .GetFiles("*", SearchOption.AllDirectories)
                .Select(file => $"{file.Name} {file.Length} {file.LastWriteTimeUtc.Ticks}")
                .Order(),
        ];
}
