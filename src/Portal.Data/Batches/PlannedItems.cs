using Portal.Data.Entry;
using Portal.Data.Storage;

namespace Portal.Data.Batches;

/// <summary>
/// Proves that a plan's items are still as they were shown, mostly without reading them under the write lock.
/// </summary>
internal sealed class PlannedItems(SendPlan plan)
{
    private readonly List<long> _ids = [.. plan.Items.Select(each => each.Item.Id)];

    private Totals? _whenLastUnchanged;

    /// <exception cref="RefusedException">One has been changed, deleted or sent.</exception>
    public async Task RefuseChangedAsync(PortalDb db)
    {
        var first = _ids.DefaultIfEmpty().Min();
        var last = _ids.DefaultIfEmpty().Max();
        var around = db
            .Items.Where(item => item.Participant == plan.Firm && item.State == ItemState.Pending)
            .Where(item => item.Id >= first && item.Id <= last);

        // No item joins these, and versions only go up. So equal totals mean that none has changed or left.
        var totals = await around
            .GroupBy(item => item.Participant)
            .Select(all => new Totals(all.Count(), all.Sum(item => (long)item.Version)))
            .SingleOrDefaultAsync();
        var isKnown = totals is not null && totals == _whenLastUnchanged;
        var areUnchanged = isKnown || await AreAllAmongAsync(around);
        if (!areUnchanged || (await SentMarks.ListingAsync(db, _ids)).Count > 0)
        {
            throw PendingItemReader.ChangedSinceShown();
        }

        _whenLastUnchanged = totals;
    }

    private async Task<bool> AreAllAmongAsync(IQueryable<Item> pending)
    {
        var versions = await pending.Select(item => new ItemVersion(item.Id, item.Version)).ToHashSetAsync();
        return plan.Items.TrueForAll(planned => versions.Contains(planned.Item));
    }

    private sealed record Totals(int Count, long Versions);
}
