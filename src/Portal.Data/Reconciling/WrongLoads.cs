using Portal.Data.Cases;
using Portal.Data.Settings;
using Portal.Validation.Calendar;

namespace Portal.Data.Reconciling;

/// <summary>
/// Undoes what a wrong load cleared. Otherwise an asset that was delivered, and that one file left out, would come back
/// as an arrival and be sent a second time.
/// </summary>
internal sealed class WrongLoads(Schedule schedule, PeriodSettings periods)
{
    public void Undo(SettledCase settled)
    {
        // A load replaces another of its own date. What it too lacks is then cleared again.
        foreach (var task in settled.AllTasks.Where(task => task.LeftBooksOn == settled.AsOf))
        {
            task.ReturnToBooks();
        }

        if (settled.WasDeliveredInFull)
        {
            var lately = settled
                .Tasks.Where(each => each.SettlesOn is null && HasLeftLately(settled, each.Task))
                .Select(each => each.Task);
            foreach (var same in lately.GroupBy(task => task.Key).ToList())
            {
                ReturnIfAllAreBack(settled, same.Key, [.. same]);
            }
        }
    }

    public bool HasLeftLately(SettledCase settled, CaseTask task) =>
        task.LeftBooksOn is { } left && settled.AsOf <= schedule.AddBusinessDays(left, periods.CloseOutDays);

    private static void ReturnIfAllAreBack(SettledCase settled, string key, List<CaseTask> gone)
    {
        var last = gone.FindAll(task => task.LeftBooksOn == gone.Max(each => each.LeftBooksOn));
        var shown = settled.AllTasks.Where(task => task.Key == key).Sum(task => task.OnBooks);
        var unexplained = settled.Held.SizeOf(key) - settled.Explained(key) - shown;
        var size = last.Sum(task => task.Size - task.OffBooks);

        // Another sum of cash is most likely another payment.
        var isBack = last[0].IsCash ? unexplained == size : Math.Sign(size) * (unexplained - size) >= 0;
        if (isBack)
        {
            last.ForEach(task => task.ReturnToBooks());
        }
    }
}
