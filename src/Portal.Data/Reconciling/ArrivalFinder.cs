using Portal.Data.Books;
using Portal.Data.Cases;
using Portal.Data.Settings;
using Portal.Validation.Calendar;

namespace Portal.Data.Reconciling;

/// <summary>Finds what has come into an account since it was delivered in full, and finds each thing once.</summary>
internal sealed class ArrivalFinder(Schedule schedule, PeriodSettings periods)
{
    public void Find(SettledCase settled)
    {
        var known = settled
            .Tasks.Where(each => each.Task.Kind is CaseTaskKind.Arrival or CaseTaskKind.SellFraction)
            .Select(each => each.Task.Key);

        // Cash last, so that a fraction is known to be sold before its proceeds are looked at.
        foreach (
            var key in settled
                .Held.Keys.Union(known)
                .OrderBy(key => key.StartsWith(SecurityKeys.Cash + " ", StringComparison.Ordinal))
                .ToList()
        )
        {
            var inBreaks = settled
                .AllTasks.Where(task => task is { IsBreak: true, IsOnBooks: true } && task.Key == key)
                .Sum(task => task.Size);
            var explained = settled.Explained(key) + inBreaks;
            var extra = settled.Held.SizeOf(key) > 0 ? Math.Max(0, settled.Held.SizeOf(key) - explained) : 0;
            var fraction = settled.Held.GetValueOrDefault(key)?.Category.IsInShares == true ? extra % 1 : 0;
            FollowFraction(settled, key, fraction);
            FollowArrivals(settled, key, extra - fraction);
            FollowForwarded(settled, key);
        }
    }

    // Its value need only be near, since the price has moved.
    private static bool IsProceeds(SettledCase settled, CaseTask cash)
    {
        var lastProceeds = settled.AllTasks.Where(task => task.IsProceeds).Max(task => (DateOnly?)task.OpenedOn)
            ?? DateOnly.MinValue;
        var sold = settled
            .AllTasks.Where(task =>
                task is { Kind: CaseTaskKind.SellFraction, IsOnBooks: false }
                && task.ClosedOn > lastProceeds
                && task.Currency == cash.Currency
            )
            .Sum(task => task.Amount);
        return cash.Amount >= sold * 0.75m && cash.Amount <= sold * 1.25m;
    }

    /// <summary>Takes that much off the arrivals, first off those that someone has dealt with.</summary>
    private static void Reduce(SettledCase settled, List<TaskState> arrivals, decimal gone)
    {
        foreach (var arrival in arrivals.OrderBy(each => each is { Forwarding: Forwarding.None, Task.ClosedOn: null }))
        {
            var task = arrival.Task;
            var part = Math.Min(gone, task.Size);
            gone -= part;
            if (part < task.Size)
            {
                task.Resize(task.Size - part);
            }
            else if (arrival.Forwarding == Forwarding.None)
            {
                settled.Clear(task, "The books no longer show it");
            }
            else
            {
                // It stays open until ACATS has taken the Residual Credit for good.
                task.LeaveBooks(settled.AsOf);
            }
        }
    }

    private DateOnly DueOn(SettledCase settled) => schedule.AddBusinessDays(settled.AsOf, periods.ForwardDays);

    private void FollowFraction(SettledCase settled, string key, decimal fraction)
    {
        var sales = settled
            .AllTasks.Where(task =>
                task.Kind == CaseTaskKind.SellFraction && task.Key == key && (task.IsOnBooks || task.ClosedOn is null)
            )
            .ToList();
        if (fraction == 0)
        {
            sales.ForEach(sale => settled.Clear(sale, "The books no longer show it"));
        }
        else if (sales.Count == 0)
        {
            settled.Open(CaseTaskKind.SellFraction, settled.Held[key], fraction, settled.AsOf, DueOn(settled));
        }
    }

    private void FollowArrivals(SettledCase settled, string key, decimal held)
    {
        var arrivals = settled.Tasks.FindAll(each => each.Task.Kind == CaseTaskKind.Arrival && each.Task.Key == key);
        var forwarded = arrivals.FindAll(each => each.SettlesOn <= settled.AsOf);
        forwarded.ForEach(each => each.Task.Close(settled.Today, $"Forwarded by item {each.Task.ForwardedBy}."));
        arrivals.RemoveAll(each => !each.Task.IsOnBooks);
        if (held == arrivals.Sum(each => each.Task.Size))
        {
            return;
        }

        // The books have moved, so they should have let go of what has been forwarded and has settled.
        var leftWith = arrivals.Intersect(forwarded).Sum(each => each.Task.Size);
        forwarded.ForEach(each => each.Task.LeaveBooks(settled.AsOf));
        arrivals.RemoveAll(forwarded.Contains);
        var more = held - arrivals.Sum(each => each.Task.Size);
        if (more < 0)
        {
            Reduce(settled, arrivals, -more);
        }
        else if (Math.Round(more, CaseTask.MostPlaces) > 0)
        {
            var task = settled.Open(CaseTaskKind.Arrival, settled.Held[key], more, settled.AsOf, DueOn(settled));
            task.IsProceeds = task.IsCash && IsProceeds(settled, task);
            task.MayRepeat = (leftWith > 0 && more > leftWith) || MayHaveBeenSent(settled, task);
        }
    }

    private bool MayHaveBeenSent(SettledCase settled, CaseTask arrival)
    {
        var delivered = settled.Moved.SizeOf(arrival.Key);
        var wrongLoads = new WrongLoads(schedule, periods);
        var sentLately = settled.Tasks.Where(each =>
            (each.Task.IsBreak || each.SettlesOn is not null)
            && each.Task.Key == arrival.Key
            && wrongLoads.HasLeftLately(settled, each.Task)
        );
        var isAsDelivered = delivered > 0 && (arrival.IsCash ? arrival.Size == delivered : arrival.Size >= delivered);
        return isAsDelivered
            || sentLately.Any(each => each.Task.LeftBooksOn < settled.AsOf && arrival.Size >= each.Task.Size);
    }

    // The arrivals go on accounting for what the books show, so this break is never itself on them.
    private void FollowForwarded(SettledCase settled, string key)
    {
        var staying = settled.Tasks.FindAll(each =>
            each.Task is { Kind: CaseTaskKind.Arrival, IsOnBooks: true }
            && each.Task.Key == key
            && each.SettlesOn < settled.AsOf
        );
        var breaks = settled
            .AllTasks.Where(task => task is { Kind: CaseTaskKind.StillHeld, Sequence: "" } && task.Key == key)
            .ToList();
        if (staying.Count == 0)
        {
            breaks.ForEach(task => settled.Clear(task, "The books agree"));
        }

        foreach (
            var credit in staying
                .GroupBy(each => each.SettlesOn!.Value)
                .Where(same => !breaks.Exists(task => task.OpenedOn == same.Key))
        )
        {
            var dueOn = schedule.AddBusinessDays(credit.Key, periods.CloseOutDays);
            var task = settled.Open(
                CaseTaskKind.StillHeld,
                settled.Held[key],
                credit.Sum(each => each.Task.Size),
                credit.Key,
                dueOn
            );
            task.IsOnBooks = false;
        }
    }
}
