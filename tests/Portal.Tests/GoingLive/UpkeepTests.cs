using Portal.Data.GoingLive;
using Portal.DataTrak.Layouts;

namespace Portal.Tests.GoingLive;

public class UpkeepTests
{
    [Fact]
    public async Task Live_mode_sends_no_record_until_its_layouts_are_checked_or_replaced()
    {
        await using var office = new Office();
        var settings = LiveFolder.Prepare(office.Folder.Path);
        await office.StartAsync(settings);
        await office.KeyAsync(Examples.Full(), Office.Colleague);
        await office.KeyAsync(Examples.Of("partial-transfer-deliverer"), Office.Colleague);
        async Task<int> SendableAsync() => (await office.PlanAsync()).Items.Count;

        Assert.All((await office.PlanAsync()).HeldBack, remark => Assert.Contains("has not been checked", remark.Message));
        Assert.Equal(0, await SendableAsync());
        Assert.Contains(await office.Get<Readiness>().StepsAsync(Office.Administrator), step => step is { Name: "Layouts that are sent", IsDone: false });

        foreach (var name in new[] { "datatrak-header", "datatrak-trailer", "TI" })
        {
            await office.Get<Attestations>().RecordAsync(Office.Administrator, name, "A fictitious guide, version 1");
        }

        Assert.Equal(1, await SendableAsync());
        office.Folder.Write("layouts/AT.layout", LayoutSet.BuiltIn.TextOf("AT"));
        await office.StartAsync(settings);
        Assert.Equal(2, await SendableAsync());
    }

    [Theory]
    [InlineData("UPDATE AuditEntries SET Detail = 'x' WHERE Sequence >= 2", "Entry 2 has been changed.")]
    [InlineData("DELETE FROM AuditEntries WHERE Sequence = 2", "Entry 2 is missing")]
    [InlineData("DELETE FROM AuditEntries WHERE Sequence = 3", "Entry 3 is missing")]
    public async Task Verify_audit_names_the_first_broken_entry(string tampering, string named)
    {
        await using var office = await Office.OpenAsync();
        await office.KeyAsync(Examples.Full());
        await office.KeyAsync(Examples.Full());
        await office.KeyAsync(Examples.Full());
        Assert.Equal(0, (await Cli.RunAsync("verify-audit", "--data", office.Folder.Path)).Exit);

        await office.QueryAsync(db => db.Database.ExecuteSqlRawAsync(tampering));

        var verdict = await Cli.RunAsync("verify-audit", "--data", office.Folder.Path);
        Assert.Equal(1, verdict.Exit);
        Assert.StartsWith(named, verdict.Error);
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
        Assert.Equal("900000001", (await restored.Get<ItemQueries>().RevealAsync(Office.Supervisor, item.Id)).Transaction.Transfer.PrimaryTaxId);
        Assert.Equal((BatchState.Unknown, 0), ((await restored.ReloadAsync(batch)).State, restored.Outbox().Length));
    }

    [Fact]
    public async Task A_firm_can_be_renamed()
    {
        await using var office = await Office.OpenAsync();

        await office.Get<Users>().SaveFirmAsync(Office.Administrator, "0123", "Renamed Sample");

        Assert.Equal("Renamed Sample", Assert.Single(await office.Get<Users>().FirmsAsync(Office.Operator)).Name);
    }
}
