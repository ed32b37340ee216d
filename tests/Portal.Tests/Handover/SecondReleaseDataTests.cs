using System.IO.Compression;
using System.Text.RegularExpressions;
using Npgsql;
using Portal.Data.Audit;
using Portal.Data.Books;
using Portal.Data.Importing;
using Portal.Data.Inbox;
using Portal.Data.Inquiry;
using Portal.Data.Papers;
using Portal.Data.Reconciling;
using Portal.Data.Statistics;
using Portal.Data.Storage;
using Portal.Sandbox;
using Portal.Tests.Books;
using Portal.Ui;
using Portal.Validation.Fields;

namespace Portal.Tests.Handover;

/// <summary>
/// What version 0.2.0 stored on 17 December 2026, with a TI layout of the firm's own that swaps the two accounts.
/// Jane's account was delivered, 100.00 arrived, and 40.00 of it was forwarded. A request has its signed form. There
/// is a draft, positions dated in the future, and an output file, an import and a report that were left unfinished.
/// </summary>
public class SecondReleaseDataTests
{
    public static TheoryData<string> Engines => [.. Databases.Engines.Except(["SqlServer"])];

    [Theory, MemberData(nameof(Engines))]
    public async Task It_opens_whole_and_its_unfinished_work_is_finished(string engine)
    {
        await using var portal = new PortalFixture();
        var settings = await RestoreAsync(portal, engine);
        await portal.StartAsync(settings);

        await portal.Get<OutputFileProcessor>().ResumeAsync();
        await portal.Get<ImportWriter>().ResumeAsync();
        await portal.Get<SavedReports>().MakeNextAsync();

        var draft = Assert.Single(await portal.Get<Drafts>().ListAsync(Actors.Operator, Catalog.FullTransfer, null));
        Assert.Equal("HALF TYPED", draft.Transaction.Transfer.CustomerName);
        var request = await portal.QueryAsync(db => db.Items.SingleAsync(item => item.DelivererAccount == "THEIRS-1"));
        var paper = Assert.Single(
            await portal.Get<CasePapers>().ListAsync(Actors.Operator, new PaperOwner(request.Id))
        );
        using var picture = new MemoryStream();
        await (await portal.Get<CasePapers>().OpenAsync(Actors.Operator, paper.Id)).Content.CopyToAsync(picture);
        Assert.Equal(Pictures.Png, picture.ToArray());
        Assert.Equal(3, await portal.QueryAsync(db => db.Items.CountAsync(item => item.ImportId != 0)));
        Assert.NotNull(Assert.Single(await portal.Get<SavedReports>().ListAsync(Actors.Reader)).FileId);
        Assert.Equal(
            3,
            await portal.QueryAsync(db =>
                db.Transfers.CountAsync(row =>
                    row.Participant == "0123"
                    && (row.DelivererAccount.StartsWith("STUCK") || row.ReceiverAccount.StartsWith("STUCK"))
                )
            )
        );
        Assert.False(
            await portal.QueryAsync(db => db.ReceivedFiles.AnyAsync(file => file.State == ReceivedState.Applying))
        );
        Assert.NotEmpty(await portal.Get<StoppedOutput>().ListAsync(Actors.Administrator));
        Assert.Null((await portal.QueryAsync(db => AuditChain.VerifyAsync(db, portal.Get<Encryptor>()))).Fault);
    }

    [Theory, MemberData(nameof(Engines))]
    public async Task Its_future_positions_give_way_and_only_what_was_not_forwarded_is_offered(string engine)
    {
        await using var portal = new PortalFixture();
        await portal.StartAsync(await RestoreAsync(portal, engine));

        await portal.LoadAsync(BookFiles.Of(BookList.Positions, "AB-100,CASH,,105.00,,,C"));
        var credit = await portal.Get<Reconciliation>().ResidualCreditAsync(Actors.Operator, BookFiles.Control());

        Assert.Equal(["5.00", "60.00"], credit.Assets.Select(asset => asset.Amount).Order());
    }

    [Fact]
    public async Task Its_records_keep_their_meaning_when_its_own_layout_is_taken_away_and_its_sandbox_runs_on()
    {
        await using var portal = new PortalFixture();
        await portal.StartAsync(await RestoreAsync(portal, "Sqlite"));

        SandboxOf(portal).RunCycle(new DateTime(2026, 12, 17, 12, 0, 0));

        File.Delete(portal.Folder["layouts/TI.layout"]);
        await portal.StartAsync([]);
        var written = SandboxOf(portal).EndDay(new(2026, 12, 17));
        var positions = written.SelectMany(name => File.ReadAllLines(Path.Combine(portal.Settings.InboxFolder, name)));

        Assert.Contains(positions, line => Regex.IsMatch(line, "OURS-1 .*THEIRS-1 "));

        var record = (await portal.Get<Transfers>().GetAsync(Actors.Reader, BookFiles.Control())).Record;
        Assert.Equal(
            ("AB-100", "NEW-7"),
            (record[TransferFields.DelivererAccount], record[TransferFields.ReceiverAccount])
        );
    }

    private static ClearingHouse SandboxOf(PortalFixture portal)
    {
        var setup = PortalFixture.Load(portal.Folder.Path);
        var folders = new SandboxFolders(
            portal.Settings.OutboxFolder,
            portal.Settings.InboxFolder,
            portal.Folder["sandbox"]
        );
        return new ClearingHouse(
            folders,
            setup.Layouts,
            setup.Rulebook,
            setup.Settings.Schedule,
            setup.Settings.Sandbox
        );
    }

    private static async Task<string[]> RestoreAsync(PortalFixture portal, string engine)
    {
        var folder = Path.Combine(Repository.Root, "tests", "Portal.Tests", "Handover");
        portal.MoveTo(17, 12);
        if (engine == "Sqlite")
        {
            Assert.Equal(
                0,
                (
                    await Cli.RunAsync(
                        "restore",
                        Path.Combine(folder, "stored-0.2.0.zip"),
                        "--data",
                        portal.Folder.Path
                    )
                ).Exit
            );
            return [];
        }

        await ZipFile.ExtractToDirectoryAsync(Path.Combine(folder, "stored-0.2.0-postgresql.zip"), portal.Folder.Path);
        var settings = Databases.NewSettings(engine);
        var wanted = new NpgsqlConnectionStringBuilder(settings[1].Split('=', 2)[1]) { Pooling = false };
        var server = new NpgsqlConnectionStringBuilder(Databases.Server(engine)) { Database = "postgres" };
        await RunAsync(server.ToString(), $"CREATE DATABASE {wanted.Database}");
        await RunAsync(wanted.ToString(), await File.ReadAllTextAsync(portal.Folder["database.sql"]));
        return settings;
    }

    private static async Task RunAsync(string connection, string sql)
    {
        await using var source = NpgsqlDataSource.Create(connection);
        await using var command = source.CreateCommand(sql);
        await command.ExecuteNonQueryAsync();
    }
}
