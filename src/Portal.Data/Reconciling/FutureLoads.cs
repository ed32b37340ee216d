using Portal.Data.Books;
using Portal.Data.Cases;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Calendar;

namespace Portal.Data.Reconciling;

/// <summary>Version 0.2.0 took positions that were dated in the future. The next load takes their place.</summary>
internal static class FutureLoads
{
    public static async Task UndoAsync(PortalDb db, BookLoad next, BusinessClock clock, PeriodSettings periods)
    {
        var today = clock.Now.Day();
        if (next.AsOf > today)
        {
            return;
        }

        // A load corrects another of its own date, so that is the date which they are given.
        await db
            .ReconciledTransfers.Where(row => row.Participant == next.Participant && row.AsOf > today)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.AsOf, next.AsOf));
        var tasks = db.CaseTasks.Where(task => task.Participant == next.Participant);
        await tasks
            .Where(task => task.LeftBooksOn > today)
            .ExecuteUpdateAsync(set => set.SetProperty(task => task.LeftBooksOn, next.AsOf));

        var dueOn = clock.Schedule.AddBusinessDays(next.AsOf, periods.ForwardDays);
        await tasks
            .Where(task => task.OpenedOn > today && task.ItemId == null)
            .Where(task => task.Kind == CaseTaskKind.Arrival || task.Kind == CaseTaskKind.SellFraction)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(task => task.OpenedOn, next.AsOf).SetProperty(task => task.DueOn, dueOn)
            );
    }
}
