using Portal.Data.Prefilling;
using Portal.Data.Settings;
using Portal.Data.Statistics;
using Portal.Data.WorkItems;
using Portal.Ui;

namespace Portal.Tests.Desk;

/// <summary>The queue when several people work it, and when news lies about.</summary>
public class QueueRaceTests
{
    [Fact]
    public async Task Many_are_not_accelerated_when_one_has_been_rejected_since_the_preview()
    {
        await using var fixture = await RequestedAsync("D1A01", "D2");
        var bulk = fixture.Get<BulkActions>();
        var preview = await bulk.PreviewAsync(
            Actors.Operator,
            BulkAction.Accelerate,
            (await RowsAsync(fixture)).Select(row => row.Key).ToHashSet()
        );

        await fixture.Portal.KeyAsync(
            SandboxDriver.Action("reject-transfer", Control(2), "R", "Reason Code=21", deliverer: "9001"),
            Actors.Colleague
        );

        Assert.Contains(preview.Steps[0].Warnings, warning =>
            warning.StartsWith("SAMPLE VARIABLE ANNUITY is not registered", StringComparison.Ordinal)
        );
        await Assert.ThrowsAsync<RefusedException>(() => bulk.ApplyAsync(Actors.Operator, preview));
    }

    [Fact]
    public async Task Old_news_stands_after_deadlines_is_not_overdue_and_shows_its_new_request()
    {
        await using var fixture = await RequestedAsync("D1R08", "D2");
        var again = await fixture.Get<Prefill>().ForRepeatAsync(Actors.Operator, Catalog.FullTransfer, Control(1));
        await fixture.EndDaysAsync();
        var item = await fixture.Portal.KeyAsync(again);

        var rows = await RowsAsync(fixture, new WorkFilter { PutsNewsLast = true });

        Assert.Equal((WorkItemKind.TransferEnded, item.Id), (rows[^1].Kind, rows[^1].Needs[0].Answer.ItemId));
        Assert.Empty(await RowsAsync(fixture, new WorkFilter { DueBy = fixture.Get<BusinessClock>().Now }));
    }

    [Fact]
    public async Task The_next_row_is_never_one_that_was_passed_over()
    {
        await using var fixture = await RequestedAsync("D1", "D2", "D3");
        await fixture.Portal.KeyAsync(
            await fixture.Get<Prefill>().ForAsync(Actors.Operator, Catalog.AccelerateTransfer, Control(2), null)
        );

        var next = await fixture
            .Get<WorkQueue>()
            .NextAsync(Actors.Operator, new WorkFilter { Kind = WorkItemKind.ReviewAssets }, Control(2));

        Assert.Equal(Control(3), next.ControlNumber);
    }

    [Fact]
    public async Task A_fund_that_is_rejected_in_a_full_transfer_has_no_value_and_can_be_asked_for_again()
    {
        await using var fixture = await RequestedAsync("D1F01");
        await fixture.EndDaysAsync(3);
        var request = new ReportRequest(
            new(2026, 12, 1),
            new(2026, 12, 31),
            [Category.All.Single(each => each.CountsOnlyFunds).Id],
            IsAggregate: false
        );

        var totals = (await fixture.Get<StatisticsBuilder>().CountAsync(Actors.Reader, request))[0].Tables[0].Rows[^1];

        Assert.Equal((0m, 1), (totals[3], totals[4]));
        Assert.Equal(Catalog.PartialReceiver, Assert.Single(await RowsAsync(fixture)).Needs[0].Actions[0].Product);
    }

    [Fact]
    public async Task A_request_is_late_once_its_deadline_has_passed_though_no_file_says_so()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.CycleAsync(Examples.Full("Original Receiver=0122|Original Deliverer=0123"));

        fixture.Portal.MoveTo(16, 9);

        Assert.Equal(
            AnswerTiming.Late,
            Assert.Single(await fixture.Get<Timeliness>().ListAsync(Actors.Supervisor, 1)).Timing
        );
    }

    private static string Control(int number) => $"2026348000000{number}";

    private static async Task<IReadOnlyList<WorkRow>> RowsAsync(SandboxFixture fixture, WorkFilter filter = null) =>
        (await fixture.Get<WorkQueue>().ListAsync(Actors.Reader, filter)).Rows;

    private static async Task<SandboxFixture> RequestedAsync(params string[] accounts)
    {
        var fixture = await SandboxFixture.OpenAsync();
        await fixture.CycleAsync([
            .. accounts.Select(
                (account, n) =>
                    Examples.Full(
                        $"Original Deliverer=9001|Deliverer Customer Account Number={account}|Primary SSN=90000010{n}"
                    )
            ),
        ]);
        return fixture;
    }
}
