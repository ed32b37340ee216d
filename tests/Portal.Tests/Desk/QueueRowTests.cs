using System.Net;
using Portal.Data.Storage;
using Portal.Data.WorkItems;
using Portal.Tests.Api;
using Portal.Ui;
using Portal.Validation.Codes;
using static Portal.Tests.Support.Examples;

namespace Portal.Tests.Desk;

public class QueueRowTests
{
    private const string First = "20263480000001";

    [Theory, EveryEngine]
    public async Task On_a_busy_day_every_row_is_counted_and_can_be_reached(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        portal.MoveTo(28, 9);
        await portal.TakeInAsync("busy-day.dat");
        var queue = portal.Get<WorkQueue>();

        var first = await queue.ListAsync(Actors.Reader);
        var last = await queue.ListAsync(Actors.Reader, paging: new Paging(3, Size: WorkQueue.PageSize));
        var request = Assert.Single(await portal.QueueAsync(filter: new() { Kind = WorkItemKind.AnswerRequest }));

        Assert.Equal(
            [(WorkItemKind.AnswerRequest, 1), (WorkItemKind.CorrectSoftReject, 1), (WorkItemKind.ReviewAssets, 110)],
            first.ByKind
        );
        Assert.Equal((112, 50, 12), (first.Total, first.Rows.Count, last.Rows.Count));
        Assert.Equal(
            ("LAST CHANCE REQUEST", "D7998", "20263580007998", "9001"),
            (request.Subject, request.Account, request.ControlNumber, request.Contra)
        );
        Assert.Empty(await portal.QueueAsync(filter: new() { Contra = "0122" }));
        Assert.Empty(await portal.QueueAsync(filter: new() { DueBy = new DateTime(2026, 12, 28, 15, 59, 0) }));
    }

    [Fact]
    public async Task A_row_says_when_its_answer_is_keyed_and_when_it_is_sent()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.CycleAsync(Full());
        async Task<KeyedAnswer> AnswerAsync() =>
            (await fixture.Portal.QueueAsync(Actors.Rival))
                .Single(row => row.ControlNumber == First)
                .Needs.Single()
                .Answer;

        Assert.Null(await AnswerAsync());
        var item = await fixture.Portal.KeyAsync(SandboxDriver.Action("add-asset", First, "D"), Actors.Rival);
        Assert.Equal(new KeyedAnswer(item.Id, "add-asset", IsSent: false), await AnswerAsync());
        Assert.Contains(await fixture.Portal.QueueAsync(Actors.Rival), row =>
            row.Kind == WorkItemKind.SendBeforeCutoff
        );
        Assert.Null(await fixture.Get<WorkQueue>().NextAsync(Actors.Rival, new WorkFilter()));

        await fixture.Portal.SendAsync(Actors.Rival);
        Assert.True((await AnswerAsync()).IsSent);

        await fixture.CycleAsync();
        Assert.Empty(await fixture.Portal.QueueAsync(Actors.Rival));
    }

    [Fact]
    public async Task A_soft_reject_shows_what_the_other_firm_wrote_without_a_tax_id()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        await fixture.CycleAsync(Full());
        await fixture.CycleAsync(
            SandboxDriver.Action("reject-transfer", First, "D", "Reason Code=01|Comments=WE HAVE 900-00-0077")
        );

        var row = Assert.Single(await fixture.Portal.QueueAsync());
        var note = await fixture.Get<RejectComments>().OfSoftRejectAsync(Actors.Operator, First);

        Assert.StartsWith("WE HAVE ", row.Comment);
        Assert.EndsWith(row.Comment, note);
        Assert.DoesNotContain("900-00", note);
    }

    [Theory, EveryEngine]
    public async Task A_review_that_is_marked_comes_back_only_if_the_assets_change(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        await fixture.CycleAsync(Full());
        await fixture.CycleAsync(SandboxDriver.Action("add-asset", First, "D").OnlyAsset(2));
        var seen = Assert.Single(await fixture.Portal.QueueAsync()).Needs;

        await fixture.Get<WorkMarks>().MarkReviewedAsync(Actors.Operator, seen);
        await fixture.EndDaysAsync();
        Assert.Empty(await fixture.Portal.QueueAsync());

        await fixture.CycleAsync(SandboxDriver.Action("add-asset", First, "D").OnlyAsset(2));
        await Assert.ThrowsAsync<RefusedException>(() =>
            fixture.Get<WorkMarks>().MarkReviewedAsync(Actors.Operator, seen)
        );
        Assert.Equal(WorkItemKind.ReviewAssets, Assert.Single(await fixture.Portal.QueueAsync()).Kind);
    }

    [Fact]
    public async Task A_supervisor_assigns_rows_and_sees_the_load_and_an_old_claim_still_holds()
    {
        await using var portal = await PortalFixture.OpenAsync();
        portal.MoveTo(28, 9);
        await portal.TakeInAsync("busy-day.dat");
        await portal
            .Get<Store>()
            .WriteAsync(Actors.Operator, null, work => Task.FromResult(
                    work.Db.Add(
                        new WorkItemClaim
                        {
                            Participant = "0123",
                            Key = "AnswerRequest 20263580007998 ",
                            User = "colleague",
                        }
                    )
                ));
        var assignments = portal.Get<WorkAssignments>();
        var some = (await portal.QueueAsync()).Take(30).Select(row => row.Key).ToList();

        await assignments.AssignAsync(Actors.Supervisor, some, "demo.operator");

        await Assert.ThrowsAsync<RefusedException>(() =>
            assignments.AssignAsync(Actors.Supervisor, some, "demo.operator.0122")
        );
        Assert.Equal(
            [("", 81), ("colleague", 1), ("demo.operator", 30)],
            (await portal.Get<WorkQueue>().ListAsync(Actors.Supervisor)).ByPerson
        );
        Assert.Equal(
            some,
            (await portal.QueueAsync(filter: new() { TakenBy = "demo.operator" })).Select(row => row.Key)
        );
    }

    [Theory, EveryEngine]
    public async Task Many_rows_are_registered_and_accelerated_once_from_one_preview(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        await fixture.CycleAsync([
            .. Enumerable
                .Range(1, 3)
                .Select(n =>
                    Full($"Original Deliverer=9001|Deliverer Customer Account Number=D{n}|Primary SSN=90000000{n}")
                ),
        ]);
        var keys = (await fixture.Portal.QueueAsync()).Select(row => row.Key).ToHashSet();
        var bulk = fixture.Get<BulkActions>();

        foreach (var action in new[] { BulkAction.RegisterFunds, BulkAction.Accelerate })
        {
            var preview = await bulk.PreviewAsync(Actors.Operator, action, keys);
            var otherTab = await bulk.PreviewAsync(Actors.Colleague, action, keys);
            await bulk.ApplyAsync(Actors.Operator, preview);

            await Assert.ThrowsAsync<RefusedException>(() => bulk.ApplyAsync(Actors.Colleague, otherTab));
            Assert.Empty((await bulk.PreviewAsync(Actors.Operator, action, keys)).Ready);
        }

        Assert.Equal(6, (await fixture.Portal.SendAsync()).ItemCount);
        await fixture.CycleAsync();
        Assert.Empty(await fixture.Portal.QueueAsync());
        Assert.Equal(TransferStatus.ReviewAccelerate, (await fixture.TransferAsync(First)).Transfer.Status);
    }

    [Fact]
    public async Task The_api_lists_the_same_rows_in_pages()
    {
        await using var site = await ApiSite.StartAsync();
        await site.Operator.CreateAsync(Bodies.Full());
        var unsent = Assert.Single(await site.Operator.ListAsync("work-items"));
        (await site.Operator.SendAllAsync()).Is(HttpStatusCode.Created);
        await site.CycleAsync();

        var row = Assert.Single(await site.Operator.ListAsync("work-items?kind=reviewAssets&size=1"));

        Assert.Equal("sendBeforeCutoff", (string)unsent["kind"]);
        Assert.Equal(("registerFund", "20260140000001"), ((string)row["kind"], (string)row["controlNumber"]));
        Assert.Equal(new DateTimeOffset(2026, 1, 15, 21, 0, 0, TimeSpan.Zero), (DateTimeOffset)row["dueAt"]);
        Assert.Empty(await site.Operator.ListAsync("work-items?page=2"));
    }
}
