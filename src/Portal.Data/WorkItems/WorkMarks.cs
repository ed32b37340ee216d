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
    private const int LongestReason = 500;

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
    public Task DismissAsync(Actor actor, IReadOnlyList<WorkItem> needs, string reason = "")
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
                RefuseIfNone(need.CanBeDismissed ? await ClearAsync(work, need, reason) : 0, need);
                work.Audit(
                    AuditAction.Note,
                    $"Dismissed from the work queue: {need.Kind}. {need.Detail}{because}",
                    need.ItemId,
                    controlNumber: need.ControlNumber ?? ""
                );
            }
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

    private Task<int> ClearAsync(UnitOfWork work, WorkItem need, string reason)
    {
        var firm = work.Actor.Firm;
        if (need.IsDuty)
        {
            return AsListed(work, need)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.DismissedRevision, need.Revision));
        }

        if (need.TaskId is not null)
        {
            var closing = $"{work.Actor.Name}: {reason}";
            var today = clock.Now.Day();
            return work
                .Db.CaseTasks.Where(task => task.Participant == firm && task.Id == need.TaskId && task.ClosedOn == null)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(task => task.ClosedOn, today).SetProperty(task => task.Closing, closing)
                );
        }

        if (need.ItemId is not null)
        {
            return work
                .Db.Items.Where(item => item.Participant == firm && item.Id == need.ItemId)
                .ExecuteUpdateAsync(set => set.SetProperty(item => item.NeedsAttention, false));
        }

        if (need.Sequence is not null)
        {
            return work
                .Db.Assets.Where(asset =>
                    asset.Participant == firm
                    && asset.ControlNumber == need.ControlNumber
                    && asset.Sequence == need.Sequence
                )
                .ExecuteUpdateAsync(set => set.SetProperty(asset => asset.NeedsAttention, false));
        }

        return AsListed(work, need)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.AttentionSince, (DateOnly?)null));
    }
}
