using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Ledger;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Calendar;
using Portal.Validation.Fields;

namespace Portal.Data.WorkItems;

/// <summary>Takes work out of the queue on a person's word, all of it or none. Each mark is audited.</summary>
internal sealed class WorkMarks(Store store, BusinessClock clock)
{
    public const int LongestReason = 500;

    /// <summary>The reviews come back if the assets change.</summary>
    public Task MarkReviewedAsync(Actor actor, IReadOnlyList<WorkItem> reviews)
    {
        actor.Demand(Permission.Enter);
        return store.WriteAsync(actor, WriteLock.Inbox, async work =>
        {
            foreach (var review in reviews)
            {
                var marked = await AsListed(work, review)
                    .ExecuteUpdateAsync(set => set.SetProperty(row => row.ReviewedRevision, review.Revision));
                RefuseIfNone(marked, review);
                work.Audit(AuditAction.Note, "Marked the assets as reviewed.", controlNumber: review.ControlNumber!);
            }
        });
    }

    /// <param name="reason">Needed if any of the work has a deadline.</param>
    /// <returns>The moment by which <see cref="Dismissals.UndoAllAsync"/> finds them again.</returns>
    public Task<DateTime> DismissAsync(Actor actor, IReadOnlyList<WorkItem> needs, string reason = "")
    {
        actor.Demand(Permission.Enter);
        reason = Masks.InText(reason.Trim());
        if ((reason == "" && needs.Any(need => need.HasDeadline)) || reason.Length > LongestReason)
        {
            throw new RefusedException(
                $"Work that has a deadline is dismissed only with a reason, of up to {LongestReason} characters."
            );
        }

        var because = reason == "" ? "" : $" Reason: {reason}";
        return store.WriteAsync(actor, WriteLock.Inbox, async work =>
        {
            foreach (var need in needs)
            {
                var dismissal = work.Db.Add(Dismissal.Of(work, need, reason)).Entity;
                RefuseIfNone(
                    need.CanBeDismissed ? await NeedFlags.LowerAsync(work.Db, dismissal, clock.Now.Day()) : 0,
                    need
                );
                work.Audit(
                    AuditAction.Note,
                    $"Dismissed from the work queue: {need.Kind}. {need.Detail}{because}",
                    need.ItemId,
                    controlNumber: need.ControlNumber ?? ""
                );
            }

            return work.Now;
        });
    }

    private static IQueryable<Transfer> AsListed(UnitOfWork work, WorkItem need) =>
        work.Db.Transfers.Where(row =>
            row.Participant == work.Actor.Firm
            && row.ControlNumber == need.ControlNumber
            && row.Revision == need.Revision
        );

    private static void RefuseIfNone(int changed, WorkItem need)
    {
        if (changed == 0)
        {
            throw new RefusedException(
                $"{need.ControlNumber ?? need.Subject} has changed since it was shown. "
                    + "Nothing was done; look at it again."
            );
        }
    }
}
