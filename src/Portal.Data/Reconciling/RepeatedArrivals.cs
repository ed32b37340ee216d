using Portal.Data.Cases;
using Portal.Data.Settings;
using Portal.Validation.Calendar;

namespace Portal.Data.Reconciling;

/// <summary>Tells when a rise in the books may only show again what has gone, as after a wrong file.</summary>
internal sealed class RepeatedArrivals(Schedule schedule, PeriodSettings periods)
{
    // Room for a fee or a little interest.
    private const decimal Margin = 0.25m;

    public static bool IsNear(decimal size, decimal other) => Math.Abs(size - other) <= other * Margin;

    public bool MayRepeat(SettledCase settled, CaseTask arrival)
    {
        var gone = settled
            .Tasks.Where(each => each.Task.Key == arrival.Key && HasGone(each))
            .Select(each => each.Task)
            .ToList();
        var hasLostPart = gone.Exists(task => task.IsOnBooks && (task.OffBooks > 0 || IsShrunkenAndClosed(task)));
        return hasLostPart || IsLikeDelivered(settled, arrival) || IsLikeWhatLeftLately(settled, arrival, gone);
    }

    private static bool HasGone(TaskState state) =>
        state.Task.IsBreak
        || state.Forwarding != Forwarding.None
        || state.Task is { Kind: CaseTaskKind.Arrival, ClosedOn: not null, IsClosedByBooks: false };

    // An open break grows back by itself.
    private static bool IsShrunkenAndClosed(CaseTask task) =>
        task is { IsBreak: true, ClosedOn: not null } && task.Size < task.FirstSize;

    private bool IsLikeDelivered(SettledCase settled, CaseTask arrival)
    {
        var delivered = settled.Moved.SizeOf(arrival.Key);
        var isInBreak = settled.AllTasks.Any(task =>
            task is { IsBreak: true, IsOnBooks: true } && task.Key == arrival.Key
        );
        if (delivered <= 0 || isInBreak)
        {
            return false;
        }

        if (!arrival.IsCash)
        {
            return arrival.Size >= delivered;
        }

        var isSoon =
            settled.AsOf <= schedule.AddBusinessDays(settled.Transfer.SettlementDate!.Value, periods.CloseOutDays);
        return arrival.Size == delivered || (isSoon && IsNear(arrival.Size, delivered));
    }

    private bool IsLikeWhatLeftLately(SettledCase settled, CaseTask arrival, List<CaseTask> gone)
    {
        var wrongLoads = new WrongLoads(schedule, periods);
        foreach (
            var together in gone.Where(task => wrongLoads.HasLeftLately(settled, task))
                .GroupBy(task => task.LeftBooksOn)
        )
        {
            // A firm that was slow to book a delivery out may not have done so at all.
            var coversBreak = together.Any(task => task.IsBreak && arrival.Size >= task.Size * (1 - Margin));
            if (coversBreak || IsNear(arrival.Size, together.Sum(task => task.Size - task.OffBooks)))
            {
                return true;
            }
        }

        return false;
    }
}
