using Portal.Ui;
using Portal.Data.GoingLive;
using Portal.Data.Inbox;
using Portal.Data.Storage;
using Portal.DataTrak.Layouts;
using Portal.Validation;

namespace Portal.Tests.GoingLive;

public class UpkeepTests
{
    [Fact]
    public async Task Live_mode_sends_no_record_until_its_layouts_are_checked_or_replaced()
    {
        await using var office = new Office();
        var settings = LiveFolder.Prepare(office.Folder.Path);
        await office.StartAsync(settings);
        await office.KeyAsync(Examples.Full(), Actors.Colleague);
        await office.KeyAsync(Examples.Of("partial-transfer-deliverer"), Actors.Colleague);
        async Task<int> SendableAsync() => (await office.PlanAsync()).Items.Count;

        Assert.All((await office.PlanAsync()).HeldBack, remark => Assert.Contains("has not been checked", remark.Message));
        Assert.Equal(0, await SendableAsync());
        Assert.Contains(await office.Get<Readiness>().StepsAsync(Actors.Administrator), step => step is { Name: "Layouts that are sent", IsDone: false });

        string[] names = ["datatrak-header", "datatrak-trailer", "TI"];
        await office.Get<Attestations>().RecordAsync(Actors.Administrator, names, "A fictitious guide, version 1");
        Assert.Equal(1, await SendableAsync());
        office.Folder.Write("layouts/AT.layout", LayoutSet.BuiltIn.TextOf("AT"));
        await office.StartAsync(settings);
        Assert.Equal(2, await SendableAsync());
    }

    [Fact]
    public async Task A_backup_restores_whole_and_its_undelivered_batch_is_not_sent_unasked()
    {
        await using var office = await Office.OpenAsync();
        await using var restored = new Office();
        var item = await office.KeyAsync(Examples.Full());
        var batch = await office.SendAsync();
        var zip = office.Folder["backup.zip"];

        Assert.Equal(0, (await Cli.RunAsync("backup", zip, "--data", office.Folder.Path)).Exit);
        Assert.Contains("is not empty", (await Cli.RunAsync("restore", zip, "--data", office.Folder.Path)).Error);
        Assert.Contains("is not a backup", (await Cli.RunAsync("restore", Repository.Sample("full-transfer.csv"), "--data", restored.Folder.Path)).Error);
        Assert.Equal(0, (await Cli.RunAsync("restore", zip, "--data", restored.Folder.Path)).Exit);

        await restored.StartAsync([]);
        await restored.DeliverAsync();
        Assert.Equal("900000001", (await restored.Get<ItemQueries>().RevealAsync(Actors.Supervisor, item.Id)).Transaction.Transfer.PrimaryTaxId);
        Assert.Equal((BatchState.Unknown, 0), ((await restored.ReloadAsync(batch)).State, restored.Outbox().Length));
    }

    [Fact]
    public async Task A_restored_live_copy_leaves_the_inbox_alone_until_an_administrator_says()
    {
        await using var office = new Office();
        await using var copy = new Office();
        LiveFolder.Write(
            office.Folder.Path, "Keys:Certificate=keys/portal.cert", $"Folders:Inbox={office.Folder["inbox"]}");
        var certificate = File.ReadAllBytes(office.Folder["keys.pfx"]);
        office.Folder.Write("keys/portal.cert", certificate);
        await office.StartAsync([]);
        var output = office.Folder.Write("inbox/output", "Production's");
        await Cli.RunAsync("backup", office.Folder["backup.zip"], "--data", office.Folder.Path);

        var restore = await Cli.RunAsync("restore", office.Folder["backup.zip"], "--data", copy.Folder.Path);

        Assert.Contains("passwords and tokens are as they were at the backup", restore.Out);
        Assert.False(File.Exists(copy.Folder["keys/portal.cert"]));
        copy.Folder.Write("keys/portal.cert", certificate);
        await copy.StartAsync([]);
        Task CollectAsync() => copy.Get<Collector>().CollectAsync(trustsSizes: true, CancellationToken.None);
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
        await using var office = new Office();
        LiveFolder.Write(office.Folder.Path);
        await office.StartAsync([]);
        var item = await office.KeyAsync(Examples.Full());
        string[] change =
            ["change-certificate", office.Folder.Write("new.pfx", LiveFolder.NewCertificate()), "--data",
                office.Folder.Path];
        Assert.Contains("cannot be opened", (await Cli.RunWithInputAsync("wrong", change)).Error);

        // It dies after the keys have been written, and before they are committed.
        const string Dies = "CREATE TRIGGER Dies BEFORE INSERT ON AuditEntries BEGIN SELECT RAISE(ABORT, 'died'); END";
        await office.QueryAsync(db => db.Database.ExecuteSqlRawAsync(Dies));
        Assert.Equal(1, (await Cli.RunAsync(change)).Exit);
        await office.QueryAsync(db => db.Database.ExecuteSqlRawAsync("DROP TRIGGER Dies"));
        await office.StartAsync([]);

        Assert.Equal((0, 0), ((await Cli.RunAsync(change)).Exit, (await Cli.RunAsync(change)).Exit));

        await Assert.ThrowsAsync<SetupException>(() => office.StartAsync([]));
        await office.StartAsync(["Keys:Certificate=new.pfx"]);
        var revealed = await office.Get<ItemQueries>().RevealAsync(Actors.Supervisor, item.Id);
        Assert.Equal("900000001", revealed.Transaction.Transfer.PrimaryTaxId);
    }

    [Fact]
    public async Task Create_admin_names_the_mode_and_makes_a_folder_for_its_owner_only()
    {
        using var folder = new TempFolder();

        var run =
            await Cli.RunWithInputAsync("correct horse battery", "create-admin", "first", "--data", folder["misspelt"]);

        Assert.Contains($"This is Sandbox mode, in {folder["misspelt"]}, which has no settings.json.", run.Out);
        Assert.DoesNotContain(
            Directory.GetFileSystemEntries(folder["misspelt"]).Append(folder["misspelt"]), PrivateFiles.OthersMayRead);
    }

    [Fact]
    public async Task A_firm_can_be_renamed()
    {
        await using var office = await Office.OpenAsync();

        await office.Get<Users>().SaveFirmAsync(Actors.Administrator, "0123", "Renamed Sample");

        Assert.Equal("Renamed Sample", Assert.Single(await office.Get<Users>().FirmsAsync(Actors.Operator)).Name);
    }
}
