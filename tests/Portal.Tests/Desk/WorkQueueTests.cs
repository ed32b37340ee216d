using Portal.Data.Prefilling;
using Portal.Data.WorkItems;
using Portal.Ui;
using static Portal.Tests.Support.Examples;

namespace Portal.Tests.Desk;

public class WorkQueueTests
{
    private const string First = "20263480000001";

    [Theory, EveryEngine]
    public async Task The_queue_has_each_duty_soonest_first(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        await fixture.CycleAsync(
            Full("Original Receiver=0122|Original Deliverer=0123"),
            Full("Original Receiver=0124|Original Deliverer=0123|Primary SSN=900000002")
        );
        await fixture.EndDaysAsync(2);
        await fixture.CycleAsync(
            Full("Original Deliverer=9001|Deliverer Customer Account Number=1A01|Primary SSN=900000003"),
            Full("Original Deliverer=9001|Deliverer Customer Account Number=1R03|Primary SSN=900000004"),
            Of("reclaim", "Original Receiver=0123|Original Deliverer=0122")
        );
        await fixture.DoAsync(Of("accelerate-transfer"));

        var workItems = (await fixture.Get<WorkQueue>().ListAsync(Actors.Reader)).Rows;

        Assert.Equal(
            [
                "AnswerRequest 15 True",
                "AnswerRequest 15 False",
                "SystemReject 16 False",
                "RegisterFund+RegisterAnnuity+ReviewAssets 17 False",
                "CorrectSoftReject 17 False",
                "ReviewAssets 18 False",
            ],
            workItems.Select(row =>
                $"{string.Join('+', row.Needs.Select(need => need.Kind))} {row.Due.Day} {row.IsReportable}"
            )
        );
        Assert.All(workItems, workItem => Assert.Equal(16, workItem.Due.Hour));
        var counts = await fixture.Get<WorkQueue>().CountsAsync(Actors.Reader);
        Assert.Equal([("130", 2), ("140", 1), ("200", 2)], counts.Open.Select(each => (each.Status.Code, each.Count)));
        Assert.Equal([2, 0, 3], counts.Volume.TakeLast(3).Select(day => day.Count));
        Assert.Equal([("03", 1)], counts.Rejects.Select(each => (each.Reason.Code, each.Count)));
    }

    [Fact]
    public async Task A_work_item_is_taken_by_one_person_and_a_reject_ends_when_it_is_corrected()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        var queue = fixture.Get<WorkQueue>();
        var rejected = await fixture.DoAsync(Of("accelerate-transfer"));
        var workItem = Assert.Single((await queue.ListAsync(Actors.Reader)).Rows);

        await fixture.Get<WorkAssignments>().ToggleAsync(Actors.Colleague, workItem);
        await Assert.ThrowsAsync<RefusedException>(() =>
            fixture.Get<WorkAssignments>().ToggleAsync(Actors.Operator, workItem)
        );
        Assert.Equal("colleague", (await queue.ListAsync(Actors.Reader)).Rows[0].TakenBy);
        await fixture
            .Get<Items>()
            .SaveAsync(
                Actors.Operator,
                await fixture.Get<Prefill>().ForCorrectionAsync(Actors.Operator, rejected.Id),
                corrects: rejected.Id
            );

        Assert.Equal(WorkItemKind.SendBeforeCutoff, Assert.Single((await queue.ListAsync(Actors.Reader)).Rows).Kind);
    }

    [Fact]
    public async Task An_asset_error_a_fund_reject_and_an_unanswered_batch_are_work_items()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.CycleAsync(Full(), Of("position-transfer-fund", "Deliverer Customer Account Number=1F01"));
        fixture.Sandbox.Submit("0122", [SandboxDriver.Action("add-asset", First, "D").Records()[1].At(81, "????")]);
        await fixture.CycleAsync();
        await fixture.Portal.KeyAsync(Of("reclaim"));
        await fixture.Portal.SendAsync();
        await fixture.Portal.DeliverAsync();
        fixture.Portal.MoveTo(14, 10, 1);

        var ours = (await fixture.Get<WorkQueue>().ListAsync(Actors.Operator)).Rows;
        var theirs = Assert.Single((await fixture.Get<WorkQueue>().ListAsync(Actors.Rival)).Rows);
        await fixture.Get<WorkMarks>().DismissAsync(Actors.Operator, ours[1].Needs);

        Assert.Equal([WorkItemKind.BatchInTrouble, WorkItemKind.FundReject], ours.Select(workItem => workItem.Kind));
        Assert.Equal((WorkItemKind.MendAssetErrors, new DateTime(2026, 12, 15, 11, 0, 0)), (theirs.Kind, theirs.Due));
        Assert.Single((await fixture.Get<WorkQueue>().ListAsync(Actors.Operator)).Rows);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_batch_resent_under_a_new_header_is_one_work_item_when_it_goes_unanswered(bool wasDelivered)
    {
        await using var portal = await PortalFixture.OpenAsync();
        await portal.KeyAsync(Full());
        var batch = await portal.SendAsync();
        if (wasDelivered)
        {
            await portal.DeliverAsync();
        }

        portal.MoveTo(15, 9);
        await portal.DeliverAsync();
        var copy = await portal
            .Get<BatchRecovery>()
            .ResendAsync(
                Actors.Supervisor,
                await portal.Get<BatchRecovery>().PlanResendAsync(Actors.Supervisor, batch.Id)
            );
        await portal.DeliverAsync();

        Assert.Empty((await portal.Get<WorkQueue>().ListAsync(Actors.Operator)).Rows);
        portal.MoveTo(15, 10, 1);
        var workItem = Assert.Single((await portal.Get<WorkQueue>().ListAsync(Actors.Operator)).Rows);
        Assert.Equal((WorkItemKind.BatchInTrouble, copy.Id), (workItem.Kind, workItem.Needs[0].BatchId));
    }

    [Theory]
    [InlineData(
        0,
        "0123",
        "accelerate-transfer adjust-transfer delete-asset#1 delete-asset#4 fund-registration#1 "
            + "insurance-registration#4 reject-transfer"
    )]
    [InlineData(
        0,
        "0122",
        "add-asset adjust-asset#1 adjust-asset#2 adjust-asset#3 adjust-asset#4 adjust-transfer delete-asset#1 "
            + "delete-asset#2 delete-asset#3 delete-asset#4"
    )]
    [InlineData(2, "0123", "")]
    [InlineData(
        2,
        "0122",
        "fail-reversal fail-reversal#1 fail-reversal#3 mutual-fund-cleanup mutual-fund-cleanup#1 "
            + "reclaim reclaim#3 residual-credit"
    )]
    public async Task A_transfer_offers_exactly_what_the_firm_may_do(int daysLater, string firm, string open)
    {
        await using var fixture = await InReviewAsync();
        await fixture.EndDaysAsync(daysLater);

        var actions = await fixture
            .Get<AvailableActions>()
            .ForAsync(SandboxFixture.For(firm), await fixture.TransferAsync(First, SandboxFixture.For(firm)));

        Assert.Equal(
            open,
            string.Join(
                ' ',
                actions
                    .Where(action => action.WhyNot is null)
                    .Select(action => $"{action.Product}#{action.Sequence?.TrimStart('0')}".TrimEnd('#'))
                    .Order(StringComparer.Ordinal)
            )
        );
    }

    [Theory]
    [InlineData("0123", "fund-registration", "000001", "")]
    [InlineData(
        "0123",
        "insurance-registration",
        "000004",
        "Insurance Transfer Type|All Representatives Included Indicator"
    )]
    [InlineData("0123", "delete-asset", "000001", "")]
    [InlineData("0123", "accelerate-transfer", null, "")]
    [InlineData("0122", "adjust-asset", "000002", "")]
    [InlineData("0122", "adjust-asset", "000004", "")]
    [InlineData("0122", "reject-transfer", null, "Reason Code")]
    [InlineData("0122", "reclaim", "000003", "Cash/Margin/Short|Transfer Reason")]
    [InlineData(
        "0122",
        "mutual-fund-cleanup",
        "000001",
        "New Fund Customer Account Number Receiver|Re-registration Date at Fund"
    )]
    public async Task A_screen_opens_needing_only_what_the_ledger_cannot_know(
        string firm,
        string product,
        string sequence,
        string missing
    )
    {
        await using var fixture = await InReviewAsync();
        await fixture.EndDaysAsync();

        var filled = await fixture
            .Get<Prefill>()
            .ForAsync(SandboxFixture.For(firm), Catalog.Get(product), First, sequence);

        Assert.Equal(
            missing,
            string.Join(
                '|',
                Examples
                    .Rulebook.Check(filled)
                    .Errors.Select(error => filled.Product.PlacementOf(error.Slot.Field).Column)
            )
        );
    }

    [Fact]
    public async Task An_adjustment_that_opened_filled_in_sends_only_what_changed()
    {
        await using var fixture = await InReviewAsync();
        var prefill = fixture.Get<Prefill>();

        var changes = await prefill.WithoutUnchangedAsync(
            Actors.Operator,
            (await prefill.ForAsync(Actors.Operator, Catalog.AdjustTransfer, First, null)).With("Account Type=JT")
        );

        Assert.Equal("JT", changes.Records()[0][52..].Trim());
    }

    private static async Task<SandboxFixture> InReviewAsync()
    {
        var fixture = await SandboxFixture.OpenAsync();
        await fixture.CycleAsync(Full());
        await fixture.CycleAsync(SandboxDriver.Action("add-asset", First, "D"));
        return fixture;
    }
}
