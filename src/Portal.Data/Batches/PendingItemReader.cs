using Portal.Data.Checks;
using Portal.Data.Entry;
using Portal.Data.Storage;

namespace Portal.Data.Batches;

/// <summary>Reads the items of a batch a thousand at a time, and only as they were shown.</summary>
internal sealed class PendingItemReader(Store store, Encryptor encryptor)
{
    /// <summary>In the order of their ids, which is their order in the file.</summary>
    public static IEnumerable<ItemVersion[]> Chunks(IEnumerable<ItemVersion> items) =>
        items.Distinct().OrderBy(item => item.Id).Chunk(TransactionValidator.AtOnce);

    /// <exception cref="RefusedException">One of them is no longer pending at that version.</exception>
    public async Task<List<OpenItem>> ReadAsync(string firm, ItemVersion[] chunk)
    {
        // Only the columns that sending needs.
        var ids = chunk.Select(item => item.Id).ToArray();
        var rows = await store.ReadAsync(db =>
            db.Items.Where(item => EF.Parameter(ids).Contains(item.Id))
                .OrderBy(item => item.Id)
                .Select(item => new Item
                {
                    Id = item.Id,
                    Participant = item.Participant,
                    Product = item.Product,
                    State = item.State,
                    Version = item.Version,
                    Payload = item.Payload,
                    RecordCount = item.RecordCount,
                    Authors = item.Authors,
                })
                .ToListAsync()
        );

        var stillPending = rows.Where(item => item.Participant == firm && item.State == ItemState.Pending);
        if (!stillPending.Select(item => item.ItemVersion).SequenceEqual(chunk))
        {
            throw ChangedSinceShown();
        }

        return rows.ConvertAll(encryptor.Open);
    }

    public static RefusedException ChangedSinceShown() =>
        new(
            "Someone sent, changed or deleted some of these items after they were shown to you. "
                + "Nothing was sent; look at the counts again."
        );
}
