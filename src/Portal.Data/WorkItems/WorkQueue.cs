using Portal.Validation.Codes;
using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Inquiry;
using Portal.Data.Settings;
using Portal.Data.Storage;

namespace Portal.Data.WorkItems;

/// <param name="HasMore">Others are due later than all of these.</param>
internal sealed record Chores(IReadOnlyList<Chore> Rows, bool HasMore);

/// <summary>Counts for the home page's charts.</summary>
/// <param name="Since">The first day that the volumes and the reasons cover.</param>
internal sealed record Pulse(List<(TransferStatus Status, int Count)> Open, List<(DateOnly Day, int Count)> Volume, List<(RejectReason Reason, int Count)> Rejects, DateOnly Since);

/// <summary>What needs a firm's action, soonest first. Nothing of it is stored but who has taken what.</summary>
internal sealed class WorkQueue(Store store, TransferChores transfers, SendingChores sending, BusinessClock clock)
{
    public const int Most = 100;
    private const int ChartDays = 10;



    public Task<Chores> ListAsync(Actor actor)
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(async db =>
        {
            List<Chore> all =
            [
                .. await sending.ListAsync(db, actor, Most + 1),
                .. await transfers.OfDutiesAsync(db, actor.Firm, Most + 1),
                .. await transfers.OfAnswersAsync(db, actor.Firm, Most + 1),
            ];
            var first = all.OrderBy(chore => chore.Due).Take(Most).ToList();
            var keys = first.Select(chore => chore.Key).ToArray();
            var claims = await db.ChoreClaims.Where(claim => claim.Participant == actor.Firm && EF.Parameter(keys).Contains(claim.Key)).ToDictionaryAsync(claim => claim.Key, claim => claim.User);
            return new Chores([.. first.Select(chore => chore with { TakenBy = claims.GetValueOrDefault(chore.Key) })], all.Count > Most);
        });
    }

    public Task<Pulse> PulseAsync(Actor actor)
    {
        actor.Demand(Permission.Read);
        var today = clock.NextCycle.Date;
        var days = Enumerable.Range(1 - ChartDays, ChartDays).Select(back => clock.Schedule.AddBusinessDays(today, back)).ToList();
        return store.ReadAsync(async db =>
        {
            var own = db.Transfers.Where(row => row.Participant == actor.Firm);
            var open = await own.Where(row => EF.Constant(TransferStatus.Open).Contains(row.Status)).GroupBy(row => row.Status).Select(group => new { group.Key, Count = group.Count() }).ToListAsync();
            var recent = await TransferSearch.OpenedBetween(own, days[0], today).GroupBy(row => new { row.OpenedOn, row.RejectCode }).Select(group => new { group.Key, Count = group.Count() }).ToListAsync();
            var byStatus = open.OrderBy(row => row.Key.Code, StringComparer.Ordinal).Select(row => (row.Key, row.Count));
var byDay = days.Select(day => (day, recent.Where(row => row.Key.OpenedOn == day).Sum(row => row.Count)));
var byReason = recent.Where(row => row.Key.RejectCode.IsGiven).GroupBy(row => row.Key.RejectCode, row => row.Count).Select(group => (group.Key, Count: group.Sum())).OrderByDescending(row => row.Count);
return new Pulse([.. byStatus], [.. byDay], [.. byReason], days[0]);
        });
    }

    /// <summary>Takes the chore, or gives it up if it is already one's own. It is refused if someone took it unseen.</summary>
    public Task ToggleAsync(Actor actor, Chore chore)
    {
        actor.Demand(Permission.Enter);
        return store.WriteAsync(actor, Latch.Entry, async work =>
        {
            var claims = work.Db.ChoreClaims.Where(claim => claim.Participant == actor.Firm && claim.Key == chore.Key);
            if (await claims.Select(claim => claim.User).SingleOrDefaultAsync() is { } holder && holder != chore.TakenBy && holder != actor.Name)
            {
                throw new RefusedException($"{holder} has just taken it.");
            }

            await claims.ExecuteDeleteAsync();
            if (chore.TakenBy != actor.Name)
            {
                work.Db.Add(new ChoreClaim { Participant = actor.Firm, Key = chore.Key, User = actor.Name });
            }
        });
    }

    public Task DismissAsync(Actor actor, Chore chore)
    {
        actor.Demand(Permission.Enter);
        return store.WriteAsync(actor, Latch.Inbox, async work =>
        {
            var dismissed = chore.CanBeDismissed ? await ClearAttentionAsync(work.Db, actor.Firm, chore) : 0;
            if (dismissed == 0)
            {
                throw new NotFoundException("That piece of work");
            }

            work.Audit(AuditAction.Note, $"Dismissed from the work queue: {chore.Subject}. {chore.Detail}", chore.ItemId, controlNumber: chore.ControlNumber ?? "");
        });
    }

private static Task<int> ClearAttentionAsync(PortalDb db, string firm, Chore chore)
{
if (chore.ItemId is not null) { return db.Items.Where(item => item.Participant == firm && item.Id == chore.ItemId).ExecuteUpdateAsync(set => set.SetProperty(item => item.NeedsAttention, false)); }

return db.Assets.Where(asset => asset.Participant == firm && asset.ControlNumber == chore.ControlNumber && asset.Sequence == chore.Sequence).ExecuteUpdateAsync(set => set.SetProperty(asset => asset.NeedsAttention, false));
}
}
