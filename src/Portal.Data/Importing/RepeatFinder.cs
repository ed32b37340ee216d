using Portal.Data.Checks;
using Portal.Data.Entry;
using Portal.Data.Storage;
using Portal.DataTrak.Acord;
using Portal.Files.Sheets;
using Portal.Validation.Fields;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Importing;

/// <summary>Tells a transaction that a file has twice, or that was imported before from any file.</summary>
internal sealed class RepeatFinder(Store store, Encryptor encryptor)
{
    /// <summary>The same whichever order the assets stand in, and however often one of them does.</summary>
    public static long HashOf(Transaction transaction, Encryptor encryptor)
    {
        var others = transaction.Slots().Where(slot => slot.Field.Repeats != Repeats.PerAsset);
        var assets = AssetsOf(transaction)
            .Select(asset => TextOf(transaction, asset))
            .Distinct()
            .Order(StringComparer.Ordinal);
        return encryptor.Fingerprint(
            string.Join("\n\n", [transaction.Product.Slug, TextOf(transaction, others), .. assets])
        );
    }

    /// <summary>The entry, with a notice on each row that lists the same asset as an earlier one.</summary>
    public static SheetEntry WithRepeatedAssets(SheetEntry entry)
    {
        var transaction = entry.Transaction;
        if (transaction.Assets.Count < 2)
        {
            return entry;
        }

        var alike = AssetsOf(transaction).GroupBy(asset => TextOf(transaction, asset), asset => asset.Key).ToList();
        foreach (var same in alike)
        {
            // So that the sender is warned too.
            foreach (var index in same.Skip(1))
            {
                transaction.Cautions.Add(
                    AssetFields.Quantity.At(index),
                    $"of asset {index + 1} repeats asset {same.First() + 1}, like all of its row"
                );
            }
        }

        // A DataTrak file has a record of the transfer before those of its assets.
        var firstAssetRow = Math.Max(0, entry.Rows.Count - transaction.Assets.Count);
        int RowOf(int index) => entry.Rows[Math.Min(firstAssetRow + index, entry.Rows.Count - 1)].Number;
        var notices = alike.SelectMany(
            same => same.Skip(1),
            (same, index) =>
                new SheetProblem(
                    RowOf(index),
                    "",
                    Level.Warning,
                    $"This row repeats row {RowOf(same.First())}, so the transfer would list that asset once more. "
                        + "If that is not meant, take the row out of the file."
                )
        );
        return entry with { Problems = [.. entry.Problems, .. notices] };
    }

    public long HashOf(Transaction transaction) => HashOf(transaction, encryptor);

    /// <summary>Marks each entry that repeats an earlier one, and each that an item was made of before.</summary>
    public async Task MarkAsync(string firm, List<ImportEntry> entries, CancellationToken cancellationToken)
    {
        var alike = Enumerable
            .Range(0, entries.Count)
            .Where(index => entries[index].IsGood)
            .GroupBy(index => entries[index].Hash);
        foreach (var some in alike.Chunk(TransactionValidator.AtOnce))
        {
            var hashes = some.Select(same => same.Key).ToArray();
            var items = await store.ReadAsync(db =>
                db.Items.Where(item => EF.Parameter(hashes).Contains(item.ImportHash))
                    .Select(item => new
                    {
                        item.Id,
                        item.ImportHash,
                        item.Participant,
                        item.State,
                        item.Outcome,
                    })
                    .ToListAsync(cancellationToken)
            );

            // One that was deleted or rejected is there to be imported again.
            var standing = items
                .Where(item =>
                    item.Participant == firm && item.State != ItemState.Deleted && item.Outcome != Outcome.Rejected
                )
                .OrderBy(item => item.Id)
                .ToLookup(item => item.ImportHash, item => item.Id);
            foreach (var same in some)
            {
                Mark(entries, [.. same], [.. standing[same.Key]]);
            }
        }
    }

    private static IEnumerable<IGrouping<int, Slot>> AssetsOf(Transaction transaction) =>
        transaction.Slots().Where(slot => slot.Field.Repeats == Repeats.PerAsset).GroupBy(slot => slot.Index);

    // Without the blanks, so that a field which a later version adds changes no hash.
    private static string TextOf(Transaction transaction, IEnumerable<Slot> slots) =>
        string.Join(
            '\n',
            slots.Where(slot => transaction[slot] != "").Select(slot => $"{slot.Field.Key}={transaction[slot]}")
        );

    // A file may have more of them than were imported, and only as many are taken for imported.
    private static void Mark(List<ImportEntry> entries, int[] indexes, long[] itemIds)
    {
        foreach (var (turn, index) in indexes.Index())
        {
            entries[index] = entries[index] with
            {
                RepeatsRow = turn == 0 ? null : entries[indexes[0]].FirstRow,
                ImportedAs = turn < itemIds.Length ? itemIds[turn] : null,
            };
        }
    }
}
