using Portal.Data.GoingLive;
using Portal.Data.Inbox;
using Portal.Data.Storage;
using Portal.DataTrak.Layouts;
using Portal.Ui;
using Portal.Validation;

namespace Portal.Tests.GoingLive;

public class UpkeepTests
{
    [Fact]
    public async Task Live_mode_sends_no_record_until_its_layouts_are_checked_or_replaced()
    {
        await using var portal = new PortalFixture();
        var settings = LiveFolder.Prepare(portal.Folder.Path);
        await portal.StartAsync(settings);
        await portal.KeyAsync(Examples.Full(), Actors.Colleague);
        await portal.KeyAsync(Examples.Of("partial-transfer-deliverer"), Actors.Colleague);
        async Task<int> SendableAsync() => (await portal.PlanAsync()).Items.Count;

        Assert.All((await portal.PlanAsync()).HeldBack, remark =>
            Assert.Contains("has not been checked", remark.Message)
        );
        Assert.Equal(0, await SendableAsync());
        Assert.Contains(await portal.Get<Readiness>().StepsAsync(Actors.Administrator), step =>
            step is { Name: "Layouts that are sent", IsDone: false }
        );

        string[] names = ["datatrak-header", "datatrak-trailer", "TI"];
        await portal.Get<Attestations>().RecordAsync(Actors.Administrator, names, "A fictitious guide, version 1");
        Assert.Equal(1, await SendableAsync());
        portal.Folder.Write("layouts/AT.layout", LayoutSet.BuiltIn.TextOf("AT"));
        await portal.StartAsync(settings);
        Assert.Equal(2, await SendableAsync());
    }

    [Fact]
    public async Task A_backup_restores_whole_and_its_undelivered_batch_is_not_sent_unasked()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await using var restored = new PortalFixture();
        var item = await portal.KeyAsync(Examples.Full());
        var batch = await portal.SendAsync();
        var zip = portal.Folder["backup.zip"];

        Assert.Equal(0, (await Cli.RunAsync("backup", zip, "--data", portal.Folder.Path)).Exit);
        Assert.Contains("is not empty", (await Cli.RunAsync("restore", zip, "--data", portal.Folder.Path)).Error);
        Assert.Contains(
            "is not a backup",
            (
                await Cli.RunAsync("restore", Repository.Sample("full-transfer.csv"), "--data", restored.Folder.Path)
            ).Error
        );
        Assert.Equal(0, (await Cli.RunAsync("restore", zip, "--data", restored.Folder.Path)).Exit);

        await restored.StartAsync([]);
        await restored.DeliverAsync();
        Assert.Equal(
            "900000001",
            (await restored.Get<ItemQueries>().RevealAsync(Actors.Supervisor, item.Id))
                .Transaction
                .Transfer
                .PrimaryTaxId
        );
        Assert.Equal((BatchState.Unknown, 0), ((await restored.ReloadAsync(batch)).State, restored.Outbox().Length));
    }

    [Fact]
    public async Task A_restored_live_copy_leaves_the_inbox_alone_until_an_administrator_says()
    {
        await using var portal = new PortalFixture();
        await using var copy = new PortalFixture();
        LiveFolder.Write(
            portal.Folder.Path,
            "Keys:Certificate=keys/portal.cert",
            $"Folders:Inbox={portal.Folder["inbox"]}"
        );
        var certificate = File.ReadAllBytes(portal.Folder["keys.pfx"]);
        portal.Folder.Write("keys/portal.cert", certificate);
        await portal.StartAsync([]);
        var output = portal.Folder.Write("inbox/output", "Production's");
        await Cli.RunAsync("backup", portal.Folder["backup.zip"], "--data", portal.Folder.Path);

        var restore = await Cli.RunAsync("restore", portal.Folder["backup.zip"], "--data", copy.Folder.Path);

        Assert.Contains("passwords and tokens are as they were at the backup", restore.Out);
        Assert.False(File.Exists(copy.Folder["keys/portal.cert"]));
        copy.Folder.Write("keys/portal.cert", certificate);
        await copy.StartAsync([]);
        Task CollectAsync() => copy.Get<InboxPoller>().PollAsync(trustsSizes: true, CancellationToken.None);
        await Assert.ThrowsAsync<IOException>(CollectAsync);
        Assert.True(File.Exists(output));
        Assert.Contains("restored copy", Assert.Single((await copy.Get<InquiryDelays>().OfFirmAsync("")).Delays).Why);

        await copy.Get<RestoredCopy>().TurnTransportOnAsync(Actors.Administrator);
        await CollectAsync();
        Assert.False(File.Exists(output));
    }

    [Fact]
    public async Task The_certificate_is_changed_whole_or_not_at_all_and_the_command_can_be_repeated()
    {
        await using var portal = new PortalFixture();
        LiveFolder.Write(portal.Folder.Path);
        await portal.StartAsync([]);
        var item = await portal.KeyAsync(Examples.Full());
        string[] change =
        [
            "change-certificate",
            portal.Folder.Write("new.pfx", LiveFolder.NewCertificate()),
            "--data",
            portal.Folder.Path,
        ];
        Assert.Contains("cannot be opened", (await Cli.RunWithInputAsync("wrong", change)).Error);

        // It dies after the keys have been written, and before they are committed.
        const string Dies = "CREATE TRIGGER Dies BEFORE INSERT ON AuditEntries BEGIN SELECT RAISE(ABORT, 'died'); END";
        await portal.QueryAsync(db => db.Database.ExecuteSqlRawAsync(Dies));
        Assert.Equal(1, (await Cli.RunAsync(change)).Exit);
        await portal.QueryAsync(db => db.Database.ExecuteSqlRawAsync("DROP TRIGGER Dies"));
        await portal.StartAsync([]);

        Assert.Equal((0, 0), ((await Cli.RunAsync(change)).Exit, (await Cli.RunAsync(change)).Exit));

        await Assert.ThrowsAsync<SetupException>(() => portal.StartAsync([]));
        await portal.StartAsync(["Keys:Certificate=new.pfx"]);
        var revealed = await portal.Get<ItemQueries>().RevealAsync(Actors.Supervisor, item.Id);
        Assert.Equal("900000001", revealed.Transaction.Transfer.PrimaryTaxId);
    }

    [Fact]
    public async Task Create_admin_names_the_mode_and_makes_a_folder_for_its_owner_only()
    {
        using var folder = new TempFolder();

        var run = await Cli.RunWithInputAsync(
            "correct horse battery",
            "create-admin",
            "first",
            "--data",
            folder["misspelt"]
        );

        Assert.Contains($"This is Sandbox mode, in {folder["misspelt"]}, which has no settings.json.", run.Out);
        Assert.DoesNotContain(
            Directory.GetFileSystemEntries(folder["misspelt"]).Append(folder["misspelt"]),
            PrivateFiles.OthersMayRead
        );
    }

    [Fact]
    public async Task A_firm_can_be_renamed()
    {
        await using var portal = await PortalFixture.OpenAsync();

        await portal.Get<Users>().SaveFirmAsync(Actors.Administrator, "0123", "Renamed Sample");

        Assert.Equal("Renamed Sample", Assert.Single(await portal.Get<Users>().FirmsAsync(Actors.Operator)).Name);
    }
}
