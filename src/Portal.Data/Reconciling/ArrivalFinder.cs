using Portal.Data.Books;
using Portal.Data.Cases;
using Portal.Data.Settings;
using Portal.Validation.Calendar;

namespace Portal.Data.Reconciling;

/// <summary>
/// Follows a delivered account from load to load. Only a rise in what it holds is an arrival. What was delivered or
/// forwarded is taken to be on the books until they fall by that much, so nothing is ever offered twice.
/// </summary>
internal sealed class ArrivalFinder(Schedule schedule, PeriodSettings periods)
{
    private readonly RepeatedArrivals _repeats = new(schedule, periods);

    public void Find(SettledCase settled)
    {
        var known = settled
            .AllTasks.Where(task =>
                task.Kind is CaseTaskKind.Arrival or CaseTaskKind.SellFraction or CaseTaskKind.StillHeld
            )
            .Select(task => task.Key);

        // Cash last, so that a fraction is known to be sold before its proceeds are looked at.
        var keys = settled
            .Held.Keys.Union(known)
            .OrderBy(key => key.StartsWith(SecurityKeys.Cash + " ", StringComparison.Ordinal))
            .ToList();
        settled.Account.Link();
        foreach (var key in keys)
        {
            var held =
                settled.Held.SizeOf(key) > 0 ? Math.Max(0, settled.Held.SizeOf(key) - settled.Explained(key)) : 0;
            var fraction = FractionOf(settled, key, held);
            FollowFraction(settled, key, fraction);
            FollowChange(settled, key, held - fraction);
        }

        settled.Account.Link();
        keys.ForEach(key => FollowForwarded(settled, key));
    }

    private static List<TaskState> PartsOnBooks(SettledCase settled, string key) =>
        settled.Tasks.FindAll(each =>
            each.Task is { Kind: CaseTaskKind.Arrival or CaseTaskKind.StillHeld, OnBooks: > 0 } && each.Task.Key == key
        );

    // A fraction that was delivered with its shares is part of their break.
    private static decimal FractionOf(SettledCase settled, string key, decimal held)
    {
        if (settled.Held.GetValueOrDefault(key)?.Category.IsInShares != true)
        {
            return 0;
        }

        var inBreaks = PartsOnBooks(settled, key).Where(each => each.Task.IsBreak).Sum(each => each.Task.Size);
        if (held >= inBreaks)
        {
            return (held - inBreaks) % 1;
        }

        return inBreaks % 1 == 0 ? held % 1 : 0;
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
        return RepeatedArrivals.IsNear(cash.Size, sold ?? 0);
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

    private void FollowChange(SettledCase settled, string key, decimal held)
    {
        var parts = PartsOnBooks(settled, key);
        var change = Math.Round(held - parts.Sum(each => each.Task.OnBooks), CaseTask.MostPlaces);
        if (change < 0)
        {
            BookingsOut.Apply(settled, parts, -change);
            return;
        }

        // The customer has had all that was delivered, so a rise first makes good what a fee took from the break.
        foreach (var open in parts.Select(each => each.Task).Where(task => task is { IsBreak: true, ClosedOn: null }))
        {
            var regained = Math.Clamp(settled.Moved.SizeOf(key) - open.Size, 0, change);
            open.Resize(open.Size + regained);
            change -= regained;
        }

        if (change > 0)
        {
            var arrival = settled.Open(CaseTaskKind.Arrival, settled.Held[key], change, settled.AsOf, DueOn(settled));
            arrival.IsProceeds = arrival.IsCash && IsProceeds(settled, arrival);
            arrival.MayRepeat = _repeats.MayRepeat(settled, arrival);
        }
    }

    // The arrivals go on accounting for what the books show, so this break is never itself on them.
    private void FollowForwarded(SettledCase settled, string key)
    {
        var forwarded = settled.Account.ArrivalsOf(key).Where(each => each.SettlesOn <= settled.AsOf).ToList();
        forwarded.ForEach(each => each.Task.Close(settled.Today, $"Forwarded by {each.Carrier}."));

        var staying = forwarded
            .Where(each => each.SettlesOn < settled.AsOf && each.Task.IsOnBooks)
            .GroupBy(each => each.SettlesOn!.Value)
            .ToDictionary(same => same.Key, same => same.Sum(each => each.Task.OnBooks));
        var breaks = settled
            .AllTasks.Where(task => task is { Kind: CaseTaskKind.StillHeld, Sequence: "" } && task.Key == key)
            .ToList();
        foreach (var mended in breaks.Where(task => !staying.ContainsKey(task.OpenedOn)))
        {
            settled.Clear(mended, "The books agree");
        }

        foreach (var (settledOn, size) in staying)
        {
            if (breaks.Find(task => task.OpenedOn == settledOn && !task.IsClosedByBooks) is { } known)
            {
                known.Resize(size);
                continue;
            }

            var dueOn = schedule.AddBusinessDays(settledOn, periods.CloseOutDays);
            settled.Open(CaseTaskKind.StillHeld, settled.Held[key], size, settledOn, dueOn).IsOnBooks = false;
        }
    }
}
