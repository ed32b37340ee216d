using System.Text;
using Portal.Data.Audit;
using Portal.Data.Inbox;
using Portal.Data.Prefilling;
using Portal.Data.Statistics;
using Portal.Data.WorkItems;
using Portal.Ui;
using static Portal.Tests.Support.Examples;

namespace Portal.Tests.Desk;

/// <summary>Every ending reaches someone, and every row can leave.</summary>
public class EndingTests
{
    private const string First = "20263480000001";

    [Theory]
    [InlineData("full-transfer", "D1R08", 0, "Rejected: 08 - Client rescinded")]
    [InlineData("full-transfer", "D1R02", 2, "02 - Account title mismatch was not corrected in time")]
    [InlineData("full-transfer", "D1S00", 7, "Purged")]
    [InlineData("partial-transfer-receiver", "D1R04", 0, "Rejected: 04")]
    [InlineData("partial-transfer-receiver", "D1S00", 2, "Purged")]
    public async Task An_ending_has_a_row_until_the_transfer_is_asked_for_again(
        string product,
        string account,
        int days,
        string reason
    )
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        var first = await fixture.DoAsync(
            Of(product, $"Original Deliverer=9001|Deliverer Customer Account Number={account}")
        );
        await fixture.EndDaysAsync(days);
        var came = Assert.Single(await fixture.Portal.QueueAsync()).Due;
        await fixture.EndDaysAsync(3);

        var ending = Assert.Single(Assert.Single(await fixture.Portal.QueueAsync()).Needs);
        var again = await fixture.Get<Prefill>().ForRepeatAsync(Actors.Operator, Catalog.Get(ending.Product), First);
        var second = await fixture.DoAsync(again);

        Assert.Equal((WorkItemKind.TransferEnded, came), (ending.Kind, ending.Due));
        Assert.Contains(reason, ending.Detail);
        Assert.Equal((first.TaxIdHash, first.RecordCount), (second.TaxIdHash, second.RecordCount));
        Assert.DoesNotContain(await fixture.Portal.QueueAsync(), row => row.ControlNumber == First);
    }

    [Fact]
    public async Task A_refused_partial_reaches_the_deliverer_and_not_the_firm_that_refused_it()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.DoAsync(Of("partial-transfer-deliverer"));
        await fixture.DoAsync(
            SandboxDriver.Action(
                "reject-transfer",
                First,
                "R",
                "Reason Code=23|Comments=NOT OURS",
                "PTD",
                "0122",
                "0123"
            )
        );

        var row = Assert.Single(await fixture.Portal.QueueAsync());

        Assert.Equal((WorkItemKind.TransferEnded, "NOT OURS"), (row.Kind, row.Comment));
        Assert.Empty(await fixture.Portal.QueueAsync(Actors.Rival));
    }

    [Fact]
    public async Task A_partial_request_that_a_partial_transfer_answers_has_not_gone_unanswered()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.CycleAsync(Of("partial-transfer-receiver", "Original Receiver=0122|Original Deliverer=0123"));
        await fixture.DoAsync(Of("partial-transfer-deliverer", $"Associated ACATS Control Number={First}"));
        await fixture.EndDaysAsync();

        Assert.DoesNotContain(await fixture.Portal.QueueAsync(Actors.Rival), row => row.ControlNumber == First);
        Assert.Equal(AnswerTiming.InTime, (await fixture.Get<Timeliness>().ListAsync(Actors.Supervisor, 1))[^1].Timing);
    }

    [Fact]
    public async Task A_rejected_position_transfer_says_what_to_do_and_asks_for_no_registration()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.DoAsync(Of("position-transfer-fund", "Deliverer Customer Account Number=1F01"));
        var need = Assert.Single(Assert.Single(await fixture.Portal.QueueAsync()).Needs);
        await fixture.EndDaysAsync(2);
        var later = Assert.Single(await fixture.Portal.QueueAsync());

        await fixture.Get<WorkMarks>().DismissAsync(Actors.Operator, later.Needs);

        Assert.Equal(WorkItemKind.FundReject, need.Kind);
        Assert.Contains("Check the fund account number", need.Detail);
        Assert.Equal(new DateTime(2026, 12, 14, 16, 0, 0), later.Due);
        Assert.Empty(await fixture.Portal.QueueAsync());
    }

    [Fact]
    public async Task A_deleted_annuity_no_longer_asks_for_a_representative()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.CycleAsync(Full());
        await fixture.CycleAsync(SandboxDriver.Action("add-asset", First, "D"));
        await fixture.CycleAsync(
            SandboxDriver.Action("insurance-registration", First, "R", "Asset Seq Number=000004|Contract Number=VA-S01")
        );
        await fixture.EndDaysAsync();
        var filter = new WorkFilter { Kind = WorkItemKind.CarrierAnswer };
        Assert.Single(await fixture.Portal.QueueAsync(filter: filter));

        await fixture.DoAsync(
            await fixture.Get<Prefill>().ForAsync(Actors.Operator, Catalog.DeleteAsset, First, "000004")
        );

        Assert.Empty(await fixture.Portal.QueueAsync(filter: filter));
    }

    [Fact]
    public async Task A_request_that_was_never_closed_stops_heading_the_queue_and_is_dismissed_with_a_reason()
    {
        await using var portal = await PortalFixture.OpenAsync();
        await portal.TakeInAsync("never-closed.dat");
        portal.Time.Advance(TimeSpan.FromDays(35));
        var needs = Assert.Single(await portal.QueueAsync()).Needs;

        await Assert.ThrowsAsync<RefusedException>(() => portal.Get<WorkMarks>().DismissAsync(Actors.Operator, needs));
        await portal.Get<WorkMarks>().DismissAsync(Actors.Operator, needs, "NSCC says it was purged.");

        Assert.Equal(
            (WorkItemKind.NoClosingRecord, new DateTime(2027, 1, 19, 16, 0, 0)),
            (needs[0].Kind, needs[0].Due)
        );
        Assert.Empty(await portal.QueueAsync());
        Assert.EndsWith(
            "Reason: NSCC says it was purged.",
            Assert.Single(await portal.AuditAsync(AuditAction.Note)).Detail
        );
    }

    [Theory]
    [InlineData("777", false, "UnknownStatus BUSY DAY 1")]
    [InlineData("200", true, "ReviewAssets Customer not yet known")]
    public async Task An_unknown_status_or_an_asset_alone_gets_a_usable_row(
        string status,
        bool lacksTransfer,
        string expected
    )
    {
        await using var portal = await PortalFixture.OpenAsync();
        portal.MoveTo(28, 9);
        var lines = File.ReadAllLines(Repository.Case("output/busy-day.dat"));
        var records = lines[(lacksTransfer ? 2 : 1)..3]
            .Select(line => line.Replace(" 200002 ", $" {status}002 "))
            .ToList();
        var file = string.Join('\n', [lines[0], .. records, $"{lines[^1][..^3]}{records.Count + 2:000}"]);
        await portal.Get<OutputFileProcessor>().ProcessAsync("one", new MemoryStream(Encoding.Latin1.GetBytes(file)));

        var row = Assert.Single(await portal.QueueAsync());
        await portal.Get<WorkMarks>().DismissAsync(Actors.Operator, row.Needs, "Asked NSCC.");

        Assert.Equal(
            (expected, "20263580007001", "9001"),
            ($"{row.Kind} {row.Subject}", row.ControlNumber, row.Contra)
        );
        Assert.Empty(await portal.QueueAsync());
    }
}
