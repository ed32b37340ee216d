using Portal.Data.Proposals;
using Portal.Data.Storage;
using Portal.Data.WorkItems;
using Portal.Ui;

namespace Portal.Desk;

/// <summary>A page that shows rows of the work queue.</summary>
public abstract class QueuePageBase : PortalPage
{
    internal WorkList? Work { get; private set; }

    /// <summary>The keys of the rows that are ticked; null on a page without ticks.</summary>
    internal HashSet<string>? Chosen { get; private protected init; }

    /// <summary>The query that Submit and next keeps to.</summary>
    internal string Filter => new Uri(Navigation.GetUriWithQueryParameter("page", (int?)null)).Query;

    /// <summary>For the rows on the page, by control number.</summary>
    internal Dictionary<string, Proposal> Proposals { get; private set; } = [];

    private protected override string[] Watches => [WriteLock.Entry, WriteLock.Inbox, ChangeNotifier.Minute];

    [Inject]
    private protected WorkQueue Queue { get; set; } = null!;

    [Inject]
    private protected WorkAssignments Assignments { get; set; } = null!;

    [Inject]
    private protected BusinessClock Clock { get; set; } = null!;

    [Inject]
    private Proposer Proposer { get; set; } = null!;

    [Inject]
    private WorkMarks Marks { get; set; } = null!;

    internal static bool IsProposedFor(WorkItem need) =>
        need is { Kind: WorkItemKind.AnswerRequest or WorkItemKind.ReviewAssets, Answer: null };

    internal Task ToggleAsync(WorkRow row) => ActAndShowAsync(() => Assignments.ToggleAsync(Actor, row));

    internal Task DismissAsync(WorkItem need) => ActAndShowAsync(() => Marks.DismissAsync(Actor, [need]));

    internal Task MarkReviewedAsync(WorkItem need) => ActAndShowAsync(() => Marks.MarkReviewedAsync(Actor, [need]));

    internal void Choose(WorkRow row, ChangeEventArgs change)
    {
        Chosen!.Tick(row.Key, change);
        StateHasChanged();
    }

    private protected async Task ShowAsync(WorkList work)
    {
        var waiting = work.Rows.Where(row => row.Needs.Any(IsProposedFor)).Select(row => row.ControlNumber!);
        var proposals = await Proposer.ListAsync(Actor, waiting);
        Proposals = proposals.ToDictionary(each => each.Transfer.ControlNumber);
        Work = work;
    }

    // The buttons belong to the table, whose events do not render the page.
    private async Task ActAndShowAsync(Func<Task> action)
    {
        await ActAsync(action);
        StateHasChanged();
    }
}
