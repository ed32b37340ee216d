using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Inquiry;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Codes;

namespace Portal.Data.WorkItems;

/// <param name="HasMore">Others are due later than all of these.</param>
internal sealed record WorkItemList(IReadOnlyList<WorkItem> Rows, bool HasMore);

/// <summary>Counts for the home page's charts.</summary>
/// <param name="Since">The first day that the volumes and the reasons cover.</param>
internal sealed record DashboardCounts(
    List<(TransferStatus Status, int Count)> Open,
    List<(DateOnly Day, int Count)> Volume,
    List<(RejectReason Reason, int Count)> Rejects,
    DateOnly Since
);

/// <summary>What needs a firm's action, soonest first. Nothing of it is stored but who has taken what.</summary>
internal sealed class WorkQueue(Store store, TransferWorkItems transfers, SendingWorkItems sending, BusinessClock clock)
{
    public const int Most = 100;
    private const int ChartDays = 10;

    public Task<WorkItemList> ListAsync(Actor actor)
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(async db =>
        {
            List<WorkItem> all =
            [
                .. await sending.ListAsync(db, actor, Most + 1),
                .. await transfers.OfDutiesAsync(db, actor.Firm, Most + 1),
                .. await transfers.OfAnswersAsync(db, actor.Firm, Most + 1),
            ];
            var first = all.OrderBy(workItem => workItem.Due).Take(Most).ToList();
            var keys = first.Select(workItem => workItem.Key).ToArray();
            var claims = await db
                .WorkItemClaims.Where(claim =>
                    claim.Participant == actor.Firm && EF.Parameter(keys).Contains(claim.Key)
                )
                .ToDictionaryAsync(claim => claim.Key, claim => claim.User);
            return new WorkItemList(
                [.. first.Select(workItem => workItem with { TakenBy = claims.GetValueOrDefault(workItem.Key) })],
                all.Count > Most
            );
        });
    }

    public Task<DashboardCounts> CountsAsync(Actor actor)
    {
        actor.Demand(Permission.Read);
        var today = clock.NextCycle.Date;
        var days = Enumerable
            .Range(1 - ChartDays, ChartDays)
            .Select(back => clock.Schedule.AddBusinessDays(today, back))
            .ToList();
        return store.ReadAsync(async db =>
        {
            var own = db.Transfers.Where(row => row.Participant == actor.Firm);
            var open = await own.Where(row => EF.Constant(TransferStatus.Open).Contains(row.Status))
                .GroupBy(row => row.Status)
                .Select(group => new { group.Key, Count = group.Count() })
                .ToListAsync();
            var recent = await TransferSearch
                .OpenedBetween(own, days[0], today)
                .GroupBy(row => new { row.OpenedOn, row.RejectCode })
                .Select(group => new { group.Key, Count = group.Count() })
                .ToListAsync();
            var byStatus = open.OrderBy(row => row.Key.Code, StringComparer.Ordinal)
                .Select(row => (row.Key, row.Count));
            var byDay = days.Select(day => (day, recent.Where(row => row.Key.OpenedOn == day).Sum(row => row.Count)));
            var byReason = recent
                .Where(row => row.Key.RejectCode.IsGiven)
                .GroupBy(row => row.Key.RejectCode, row => row.Count)
                .Select(group => (group.Key, Count: group.Sum()))
                .OrderByDescending(row => row.Count);
            return new DashboardCounts([.. byStatus], [.. byDay], [.. byReason], days[0]);
        });
    }

    /// <summary>
    /// Takes the work item, or gives it up if it is already one's own. It is refused if someone took it unseen.
    /// </summary>
    public Task ToggleAsync(Actor actor, WorkItem workItem)
    {
        actor.Demand(Permission.Enter);
        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var claims = work.Db.WorkItemClaims.Where(claim =>
                claim.Participant == actor.Firm && claim.Key == workItem.Key
            );
            if (
                await claims.Select(claim => claim.User).SingleOrDefaultAsync() is { } holder
                && holder != workItem.TakenBy
                && holder != actor.Name
            )
            {
                throw new RefusedException($"{holder} has just taken it.");
            }

            await claims.ExecuteDeleteAsync();
            if (workItem.TakenBy != actor.Name)
            {
                work.Db.Add(
                    new WorkItemClaim
                    {
                        Participant = actor.Firm,
                        Key = workItem.Key,
                        User = actor.Name,
                    }
                );
            }
        });
    }

    public Task DismissAsync(Actor actor, WorkItem workItem)
    {
        actor.Demand(Permission.Enter);
        return store.WriteAsync(actor, WriteLock.Inbox, async work =>
        {
            var dismissed = workItem.CanBeDismissed ? await ClearAttentionAsync(work.Db, actor.Firm, workItem) : 0;
            if (dismissed == 0)
            {
                throw new NotFoundException("That piece of work");
            }

            work.Audit(
                AuditAction.Note,
                $"Dismissed from the work queue: {workItem.Subject}. {workItem.Detail}",
                workItem.ItemId,
                controlNumber: workItem.ControlNumber ?? ""
            );
        });
    }

    private static Task<int> ClearAttentionAsync(PortalDb db, string firm, WorkItem workItem)
    {
        if (workItem.ItemId is not null)
        {
            return db
                .Items.Where(item => item.Participant == firm && item.Id == workItem.ItemId)
                .ExecuteUpdateAsync(set => set.SetProperty(item => item.NeedsAttention, false));
        }

        return db
            .Assets.Where(asset =>
                asset.Participant == firm
                && asset.ControlNumber == workItem.ControlNumber
                && asset.Sequence == workItem.Sequence
            )
            .ExecuteUpdateAsync(set => set.SetProperty(asset => asset.NeedsAttention, false));
    }
}
