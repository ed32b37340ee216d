using Portal.Data.WorkItems;
using Portal.Tests.Screens;

namespace Portal.Tests.Batches;

/// <summary>Each sending of a batch shows its own answers.</summary>
public class ResendAnswerTests
{
    [Theory, EveryEngine]
    public async Task A_resend_that_is_refused_does_not_show_the_first_sendings_acceptance(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        var request = await fixture.DoAsync(Examples.Full());
        var reject = await fixture.DoAsync(
            SandboxDriver.Action("reject-transfer", request.ControlNumber, "D", "Reason Code=08")
        );

        var copy = await ResendAsync(fixture, Actors.Rival, reject);

        Assert.Equal(Outcome.Accepted, await OutcomeAsync(fixture, Actors.Rival, reject.BatchId.Value));
        Assert.Equal(Outcome.Rejected, await OutcomeAsync(fixture, Actors.Rival, copy.Id));
    }

    [Theory, EveryEngine]
    public async Task A_duplicate_that_a_resend_opens_is_shown_and_is_work(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        var item = await fixture.DoAsync(Examples.Of("partial-transfer-deliverer"));

        var copy = await ResendAsync(fixture, Actors.Supervisor, item);

        var duplicate = Assert.Single((await fixture.Portal.QueueAsync()).SelectMany(row => row.Needs), need =>
            need.Kind == WorkItemKind.DuplicateByResend
        );
        Assert.StartsWith("2026349", duplicate.ControlNumber);
        Assert.Equal("20263480000001", (await fixture.Portal.ReloadAsync(item)).ControlNumber);
        await using var page = await RenderedPage.OpenAsync(
            fixture.Portal,
            Actors.Reader,
            $"/batches/{copy.Id}/partial-transfer-deliverer"
        );
        Assert.Contains(duplicate.ControlNumber, page.Text);
        Assert.DoesNotContain("20263480000001", page.Text);
        await using var ofItem = await RenderedPage.OpenAsync(fixture.Portal, Actors.Reader, $"/items/{item.Id}");
        Assert.Matches($"sent more than once.*20263480000001.*{duplicate.ControlNumber}", ofItem.Text);
    }

    private static async Task<Batch> ResendAsync(SandboxFixture fixture, Actor supervisor, Item item)
    {
        await fixture.EndDaysAsync();
        var recovery = fixture.Get<BatchRecovery>();
        var copy = await recovery.ResendAsync(
            supervisor,
            await recovery.PlanResendAsync(supervisor, item.BatchId.Value),
            "NSCC asked."
        );
        Assert.Equal(Outcome.Unanswered, await OutcomeAsync(fixture, supervisor, copy.Id));
        await fixture.CycleAsync();
        return copy;
    }

    private static async Task<Outcome> OutcomeAsync(SandboxFixture fixture, Actor actor, long batchId) =>
        Assert.Single((await fixture.Get<SentBatches>().GetAsync(actor, batchId)).Counts).Outcome;
}
