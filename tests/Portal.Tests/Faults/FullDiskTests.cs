using System.Data.Common;
using System.Net;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Portal.Data.Books;
using Portal.Data.Storage;
using Portal.Hosting;
using Portal.Tests.Books;
using Portal.Ui;

namespace Portal.Tests.Faults;

public class FullDiskTests
{
    [Fact]
    public async Task A_load_that_has_replaced_its_list_says_so_though_the_old_rows_cannot_be_removed()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var disk = new FullDisk();
        var factory = new PortalDbFactory(portal.Settings, disk);
        await portal.StartAsync(Node.SettingsOf(portal), services => services.AddSingleton(factory));
        await portal.LoadAsync(BookFiles.Of(BookList.Positions, BookFiles.Widgets));

        disk.Fails = "DELETE FROM \"BookEntries\"";
        var result = await portal.TryAsync(BookFiles.Of(BookList.Positions, BookFiles.Widgets, "AB-100,CASH,,5,,,C"));

        Assert.True(disk.HasFailed);
        Assert.Equal(2, result.Load.Rows);
        Assert.Equal(2, Assert.Single(await portal.Get<BookReader>().ListAsync(Actors.Reader)).Rows);
    }

    [Fact]
    public async Task Sign_in_and_health_tell_the_truth_until_there_is_room_again()
    {
        using var folder = new TempFolder();
        var setup = PortalFixture.Load(folder.Path, "Sandbox:History=false", "Sandbox:Answers=false");
        var disk = new FullDisk();
        await using var app = await WebPortal.StartAsync(setup, "http://127.0.0.1:0", services =>
            services.AddSingleton(new PortalDbFactory(setup.Settings, disk))
        );
        using var http = DemoBrowser.Open(new Uri(app.Urls.Single()));
        await Eventually.TrueAsync(async () => (await http.GetAsync("/health")).IsSuccessStatusCode, "the start");
        using var form = await DemoBrowser.FormAsync(http, Role.Operator);

        disk.Fails = "INSERT INTO";
        using var signIn = await http.PostAsync("/account/demo", form);
        using var health = await http.GetAsync("/health");
        disk.Fails = null;

        Assert.Equal(
            (HttpStatusCode.ServiceUnavailable, HttpStatusCode.ServiceUnavailable),
            (signIn.StatusCode, health.StatusCode)
        );
        Assert.Contains("its disk is full", await signIn.Content.ReadAsStringAsync());
        Assert.Equal("Healthy", await http.GetStringAsync("/health"));
        await app.StopAsync();
    }

    [Fact]
    public async Task A_backup_writes_nothing_to_the_disk_of_the_data_folder()
    {
        await using var portal = await PortalFixture.OpenAsync();
        using var otherDisk = new TempFolder();
        var before = Directory.GetLastWriteTimeUtc(portal.Folder.Path);

        var run = await Cli.RunAsync("backup", otherDisk["backup.zip"], "--data", portal.Folder.Path);

        Assert.Equal(0, run.Exit);
        Assert.Equal(before, Directory.GetLastWriteTimeUtc(portal.Folder.Path));
        Assert.Equal([otherDisk["backup.zip"]], Directory.GetFiles(otherDisk.Path));
    }

    [Theory]
    [InlineData(2_000_000_000, true)]
    [InlineData(5, false)]
    public async Task A_disk_that_is_filling_up_is_warned_of(int warnBelow, bool isWarned)
    {
        await using var portal = await PortalFixture.OpenAsync("Sqlite", $"Disk:WarnBelowMegabytes={warnBelow}");
        var check = new StorageHealth(portal.Get<Store>(), portal.Get<StoredFiles>(), portal.Settings);

        var health = await check.CheckHealthAsync(new());

        Assert.Equal(isWarned ? "Degraded" : "Healthy", $"{health.Status}");
    }

    /// <summary>Gives SQLite's own answer to a full disk, for the statements that contain that text.</summary>
    private sealed class FullDisk : DbCommandInterceptor
    {
        private const int SqliteFull = 13;

        public string Fails { get; set; }

        public bool HasFailed { get; private set; }

        public override DbCommand CommandInitialized(CommandEndEventData eventData, DbCommand result)
        {
            if (Fails is { } text && result.CommandText.Contains(text))
            {
                HasFailed = true;
                throw new SqliteException("database or disk is full", SqliteFull);
            }

            return result;
        }
    }
}
