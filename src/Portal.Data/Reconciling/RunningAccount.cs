using Portal.Data.Cases;
using Portal.Data.Ledger;

namespace Portal.Data.Reconciling;

/// <summary>What has arrived in one delivered account since its delivery, beside what has been forwarded.</summary>
/// <param name="tasks">Those of the transfer that delivered it. An arrival that is split adds one.</param>
/// <param name="credits">Those that have been forwarded or are on their way, oldest first.</param>
internal sealed class RunningAccount(Transfer transfer, List<TaskState> tasks, List<ResidualCredit> credits)
{
    public Transfer Transfer => transfer;

    public List<TaskState> Tasks => tasks;

    public IEnumerable<TaskState> ArrivalsOf(string key) =>
        tasks.Where(each => each.Task.Kind == CaseTaskKind.Arrival && each.Task.Key == key);

    /// <summary>Sets each credit against the arrivals. One that it carries in part is split in two.</summary>
    public void Link()
    {
        foreach (
            var task in tasks
                .Where(each => each is { Forwarding: Forwarding.None, Task.OffBooks: > 0 })
                .Select(each => each.Task)
        )
        {
            // Its credit has come to nothing, so only what the books still show can be forwarded.
            task.Resize(task.Size - task.OffBooks);
            task.OffBooks = 0;
        }

        foreach (var credit in credits)
        {
            foreach (var key in credit.Sizes.Keys)
            {
                Link(credit, key);
            }
        }
    }

    /// <summary>The most that a credit can carry of what has arrived.</summary>
    /// <param name="itemId">The credit itself, if it is stored.</param>
    public decimal RemainderOf(string key, long? itemId)
    {
        var arrivals = ArrivalsOf(key).ToList();
        var own = arrivals
            .Where(each => itemId is not null && each.Task.ForwardedBy == itemId && each.Forwarding != Forwarding.None)
            .Where(each => !each.Task.MayRepeat && each.Task.ClosedOn is null)
            .Sum(each => each.Task.Size - each.Task.OffBooks);
        var waiting = arrivals.Where(each => each.IsOffered).Sum(each => each.Task.Size - each.Task.OffBooks);
        var spokenFor = credits
            .Where(credit => itemId is null || credit.Item?.Id != itemId)
            .Sum(credit => UnmatchedOf(credit, key));
        return own + Math.Max(0, waiting - spokenFor);
    }

    /// <summary>What a credit carries beyond the arrivals that it is set against.</summary>
    private decimal UnmatchedOf(ResidualCredit credit, string key)
    {
        var matched = ArrivalsOf(key).Where(each => credit.Carries(each.Task)).Sum(each => each.Task.Size);
        return Math.Max(0, credit.Sizes.GetValueOrDefault(key) - matched);
    }

    private void Link(ResidualCredit credit, string key)
    {
        var unmatched = UnmatchedOf(credit, key);

        // An arrival that has left the books may have left with this credit, unless it had gone before.
        var free = ArrivalsOf(key)
            .Where(each => each.Forwarding == Forwarding.None)
            .Where(each =>
                each.Task.ClosedOn is null || each.Task.IsOnBooks || each.Task.LeftBooksOn >= credit.Transfer?.OpenedOn
            );
        foreach (var arrival in free.OrderBy(each => (!each.IsOffered, each.Task.Size != unmatched)).ToList())
        {
            if (unmatched == 0)
            {
                return;
            }

            var task = arrival.Task;
            if (task.Size > unmatched)
            {
                tasks.Add(arrival with { Task = task.SplitOffAllBut(unmatched) });
            }

            (task.ForwardedBy, task.ForwardedIn) = credit.Link;
            tasks[tasks.IndexOf(arrival)] = TaskState.Of(task, transfer, credit);
            unmatched -= task.Size;
        }
    }
}
