using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Storage;

namespace Portal.Data.WorkItems;

/// <summary>Lists what has been dismissed from the queue, and puts it back.</summary>
internal sealed class Dismissals(Store store)
{
    /// <summary>The dismissed duties of a firm. Each holds only while its transfer has that revision.</summary>
    public static IQueryable<Dismissal> OfDuties(PortalDb db, string firm) =>
        db.Dismissals.Where(row => row.Participant == firm && row.IsDuty && row.UndoneAt == null);

    /// <summary>The latest first.</summary>
    public Task<Page<Dismissal>> ListAsync(Actor actor, Paging paging, CancellationToken cancellationToken = default)
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(db =>
            Standing(db, actor).ToPageAsync(paging, rows => rows.OrderByDescending(row => row.Id), cancellationToken)
        );
    }

    public Task UndoAsync(Actor actor, long id)
    {
        actor.Demand(Permission.Enter);
        return store.WriteAsync(actor, WriteLock.Inbox, async work =>
        {
            var dismissal = await Standing(work.Db, actor).SingleOrDefaultAsync(row => row.Id == id)
                ?? throw new RefusedException("That is back in the queue already.");
            if (!await UndoAsync(work, dismissal))
            {
                throw new RefusedException(
                    "That work has changed since it was dismissed, and cannot be put back as it was."
                );
            }
        });
    }

    /// <summary>Puts back all that this user dismissed at that moment, and gives how many pieces came back.</summary>
    public Task<int> UndoAllAsync(Actor actor, DateTime at)
    {
        actor.Demand(Permission.Enter);
        return store.WriteAsync(actor, WriteLock.Inbox, async work =>
        {
            var count = 0;
            foreach (
                var dismissal in await Standing(work.Db, actor)
                    .Where(row => row.By == actor.Name && row.At == at)
                    .ToListAsync()
            )
            {
                count += await UndoAsync(work, dismissal) ? 1 : 0;
            }

            return count;
        });
    }

    private static IQueryable<Dismissal> Standing(PortalDb db, Actor actor) =>
        db.Dismissals.Where(row => row.Participant == actor.Firm && row.UndoneAt == null);

    private static async Task<bool> UndoAsync(UnitOfWork work, Dismissal dismissal)
    {
        if (await NeedFlags.RaiseAsync(work.Db, dismissal) == 0)
        {
            return false;
        }

        // A duty that concerns several assets has a row for each, and comes back whole.
        var undone = dismissal.IsDuty
            ? OfDuties(work.Db, dismissal.Participant)
                .Where(row => row.ControlNumber == dismissal.ControlNumber && row.Kind == dismissal.Kind)
            : work.Db.Dismissals.Where(row => row.Id == dismissal.Id);
        await undone.ExecuteUpdateAsync(set => set.SetProperty(row => row.UndoneAt, work.Now));
        work.Audit(
            AuditAction.Note,
            $"Put back in the work queue: {dismissal.Kind}. {dismissal.Detail}",
            dismissal.ItemId,
            controlNumber: dismissal.ControlNumber
        );
        return true;
    }
}
