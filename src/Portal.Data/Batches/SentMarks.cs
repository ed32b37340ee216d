using Portal.Data.Access;
using Portal.Data.Entry;
using Portal.Data.Storage;

namespace Portal.Data.Batches;

/// <summary>
/// Marks a batch's items as sent. The transaction that stores a large batch only lists them, and short ones then mark
/// them. Meanwhile nobody can change them or send them again, and the file does not leave.
/// </summary>
internal sealed class SentMarks(Store store, SliceSizes sizes)
{
    /// <summary>The lists that hold any of those items.</summary>
    public static async Task<List<UnmarkedItems>> ListingAsync(PortalDb db, IReadOnlyCollection<long> itemIds)
    {
        if (itemIds.Count == 0)
        {
            return [];
        }

        var first = itemIds.Min();
        var last = itemIds.Max();
        var near = await db
            .UnmarkedItems.Where(list => list.FirstItemId <= last && list.LastItemId >= first)
            .ToListAsync();
        var sought = near.Count == 0 ? [] : itemIds.ToHashSet();
        return near.FindAll(list => sought.Overlaps(list.ItemIds));
    }

    /// <summary>For a transaction that is about to change those items, and must find them sent if they are.</summary>
    public static async Task CatchUpAsync(PortalDb db, IReadOnlyCollection<long> itemIds)
    {
        foreach (var list in await ListingAsync(db, itemIds))
        {
            await MarkAsync(db, list);
        }
    }

    /// <summary>In the transaction that stores the batch. A small one's items are marked at once.</summary>
    public async Task BeginAsync(PortalDb db, Batch batch, IEnumerable<long> itemIds)
    {
        var chunks = itemIds.Order().Chunk(2 * sizes.First).ToList();
        if (chunks is [var only])
        {
            await MarkAsync(db, batch.Id, only);
            return;
        }

        var lists = chunks.Select(ids => new UnmarkedItems
        {
            BatchId = batch.Id,
            FirstItemId = ids[0],
            LastItemId = ids[^1],
            ItemIds = [.. ids],
        });
        await BulkInsert<UnmarkedItems>.RunAsync(db, lists);
    }

    /// <summary>Marks whatever is listed, by any node.</summary>
    public async Task FinishAsync()
    {
        var ids = await store.ReadAsync(db =>
            db.UnmarkedItems.OrderBy(list => list.Id).Select(list => list.Id).ToListAsync()
        );
        var writer = new SlicedWriter(store, sizes, Actor.System(), WriteLock.Entry);
        foreach (var slice in writer.Slices(ids, _ => 2 * sizes.First))
        {
            await writer.WriteAsync(async work =>
            {
                foreach (
                    var list in await work
                        .Db.UnmarkedItems.Where(list => EF.Parameter(slice).Contains(list.Id))
                        .ToListAsync()
                )
                {
                    await MarkAsync(work.Db, list);
                }
            });
        }
    }

    private static async Task MarkAsync(PortalDb db, UnmarkedItems list)
    {
        await MarkAsync(db, list.BatchId, [.. list.ItemIds]);
        await db.UnmarkedItems.Where(row => row.Id == list.Id).ExecuteDeleteAsync();
    }

    private static Task<int> MarkAsync(PortalDb db, long batchId, long[] ids) =>
        db
            .Items.Where(item => EF.Parameter(ids).Contains(item.Id))
            .ExecuteUpdateAsync(set =>
                set.SetProperty(item => item.State, ItemState.Sent)
                    .SetProperty(item => item.BatchId, batchId)
                    .SetProperty(item => item.Version, item => item.Version + 1)
            );
}
