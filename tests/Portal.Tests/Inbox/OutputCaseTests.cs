using Portal.Data.Importing;
using Portal.Data.Inbox;
using Portal.Data.Inquiry;
using Portal.Ui;

namespace Portal.Tests.Inbox;

/// <summary>Output as other systems write it, taken in through the inbox.</summary>
public class OutputCaseTests
{
    [Theory]
    [InlineData("whole-shares.dat", "20263140000001", "100 27510.00|12.5005 2875.13| 1234.56")]
    [InlineData("point-amount.dat", "20263580009019", "10 510.80")]
    public async Task A_number_is_read_with_a_comma_a_point_or_neither(string name, string control, string figures)
    {
        await using var portal = await PortalFixture.OpenAsync();

        await CollectAsync(portal, name);

        var assets = (await portal.Get<Transfers>().GetAsync(Actors.Reader, control)).Assets;
        Assert.Equal(figures, string.Join('|', assets.Select(asset => $"{asset.Quantity:0.####} {asset.Amount:0.00}")));
    }

    [Theory]
    [InlineData("longer-record.dat", 3, 0, "Line 3 is longer than its layout")]
    [InlineData("unknown-record.dat", 1, 1, null)]
    [InlineData("never-closed.dat", 1, 0, null)]
    [InlineData("busy-day.dat", 112, 0, null)]
    public async Task Every_transfer_that_can_be_read_is_applied(string name, int transfers, int held, string notice)
    {
        await using var portal = await PortalFixture.OpenAsync();

        var file = await CollectAsync(portal, name);

        Assert.Equal(ReceivedState.Applied, file.State);
        Assert.Equal(transfers, await portal.QueryAsync(db => db.Transfers.CountAsync()));
        Assert.Equal(held, await portal.QueryAsync(db => db.HeldRecords.CountAsync()));
        Assert.Equal(notice, file.Notice == "" ? null : file.Notice.Split(',')[0]);
    }

    [Theory]
    [InlineData("other-datatrak.txt", "another service.*81999|81999.*another service")]
    [InlineData("long-manifest.zip", "manifest has more than")]
    [InlineData("input-80-byte.dat", "ACATS input, not output.*Import")]
    public async Task What_is_not_output_is_set_aside_and_called_what_it_is(string name, string cause)
    {
        await using var portal = await PortalFixture.OpenAsync();

        var file = await CollectAsync(portal, name);

        Assert.Equal(ReceivedState.SetAside, file.State);
        Assert.Matches("(?i)" + cause, file.Fault);
    }

    [Fact]
    public async Task Input_in_the_80_byte_form_is_imported_and_sent_in_the_variable_form()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var importer = portal.Get<Importer>();
        var path = Repository.Case("output/input-80-byte.dat");
        using var file = importer.Open(Actors.Operator, null, "input.dat", File.OpenRead(path));

        await importer.ImportAsync(Actors.Operator, file, await importer.CheckAsync(Actors.Operator, file));
        await portal.SendAsync();
        await portal.DeliverAsync();

        var expected = Examples.Bytes(
            356,
            (1, "TI03560101A              FUL    0123    0123    9001R0000001"),
            (73, "SAMPLE ONE"),
            (133, "900000001"),
            (151, "SN"),
            (173, "D0000001")
        );
        Assert.Equal(expected[..216], File.ReadAllLines(portal.Outbox().Single())[1][..216]);
        Assert.Contains("SAMPLE ONE", (await Cli.RunAsync("inspect", path)).Out);
    }

    [Theory, EveryEngine]
    public async Task A_life_cycle_written_in_every_other_way_leaves_the_same_ledger(string engine)
    {
        var (plain, _) = await LiveAsync(engine, varies: false);
        var (varied, notices) = await LiveAsync(engine, varies: true);

        Assert.Contains(plain, row => row.StartsWith("0123 20263480000003 310", StringComparison.Ordinal));
        Assert.Equal(plain, varied);
        Assert.Contains(notices, notice => notice.Contains("longer than its layout"));
        Assert.Contains(notices, notice => notice.Contains("no application header or trailer"));
    }

    private static async Task<(List<string> Ledger, List<string> Notices)> LiveAsync(string engine, bool varies)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        fixture.Sandbox.Settings.VariesOutput = varies;

        // Three of each, because a transfer's control number chooses the way in which it is written.
        foreach (var changes in new[] { "Original Deliverer=0122", "Original Deliverer=9001" })
        {
            await fixture.CycleAsync([
                .. Enumerable
                    .Range(1, 3)
                    .Select(n => Examples.Full($"{changes}|Deliverer Customer Account Number=D{n}")),
            ]);
        }

        for (var number = 1; number <= 3; number++)
        {
            await fixture.DoAsync(SandboxDriver.Action("add-asset", $"2026348000000{number}", "D"));
            await fixture.DoAsync(SandboxDriver.Action("fund-registration", $"2026348000000{number}", "R"));
            await fixture.DoAsync(
                Examples.Of("partial-transfer-deliverer", $"Deliverer Customer Account Number=P{number}")
            );
        }

        for (var day = 0; day < 5; day++)
        {
            await fixture.EndDaysAsync();
            await fixture.CycleAsync();
        }

        Assert.Empty((await fixture.Get<InquiryDelays>().OfAllFirmsAsync()).Delays);
        var notices = await fixture.Portal.QueryAsync(db => db.ReceivedFiles.Select(file => file.Notice).ToListAsync());
        return (await fixture.Portal.QueryAsync(InboxTests.DumpAsync), notices);
    }

    private static async Task<ReceivedFile> CollectAsync(PortalFixture portal, string name)
    {
        portal.Folder.Write($"inbox/{name}", File.ReadAllBytes(Repository.Case($"output/{name}")));
        await portal.Get<InboxPoller>().PollAsync(trustsSizes: true, CancellationToken.None);
        Assert.Empty(Directory.GetFiles(portal.Settings.InboxFolder));
        return await portal.QueryAsync(db => db.ReceivedFiles.SingleAsync());
    }
}
