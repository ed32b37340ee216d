using Portal.Data.Cases;

namespace Portal.Data.Reconciling;

/// <summary>Decides what has left a delivered account whose books have fallen.</summary>
internal static class BookingsOut
{
    /// <param name="parts">The breaks and arrivals of one security or currency that were on the books.</param>
    public static void Apply(SettledCase settled, List<TaskState> parts, decimal fall)
    {
        var waiting = parts.FindAll(each =>
            each is { Task: { IsBreak: false, ClosedOn: null }, Forwarding: Forwarding.None }
        );

        // A firm books out what has gone, each part whole and the oldest first.
        var gone = parts
            .Except(waiting)
            .OrderBy(each => (!each.Task.IsBreak, each.SettlesOn ?? DateOnly.MaxValue))
            .ToList();
        if (gone.Concat(waiting).FirstOrDefault(each => each.Task.OnBooks == fall) is { } exact)
        {
            Reduce(settled, exact, fall);
            return;
        }

        foreach (var part in gone.Where(each => each.Task.OnBooks <= fall))
        {
            fall -= Reduce(settled, part, fall);
        }

        // Cash also falls by a fee, which leaves less to forward. Shares fall only by being booked out.
        var inTurn = parts[0].Task.IsCash ? waiting.Concat(gone) : gone.Concat(waiting);
        foreach (var part in inTurn.Where(each => fall > 0 && each.Task.IsOnBooks))
        {
            fall -= Reduce(settled, part, fall);
        }
    }

    /// <summary>Takes up to that much off the books, and gives how much it took.</summary>
    private static decimal Reduce(SettledCase settled, TaskState part, decimal most)
    {
        var task = part.Task;
        var size = Math.Min(most, task.OnBooks);
        var isWhole = size == task.OnBooks;
        if (part.Forwarding != Forwarding.None && isWhole)
        {
            // It stays open until ACATS has taken the Residual Credit for good.
            task.LeaveBooks(settled.AsOf);
        }
        else if (part.Forwarding != Forwarding.None)
        {
            task.OffBooks += size;
        }
        else if (isWhole)
        {
            settled.Clear(task, task.IsBreak ? "The books agree" : "The books no longer show it");
        }
        else
        {
            task.Resize(task.Size - size);
        }

        return size;
    }
}
