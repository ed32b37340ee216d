using Portal.Data.Sheets;
using Portal.Validation.Fields;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Importing;

/// <summary>Reads rows copied from a spreadsheet as more assets of the transfer on a screen.</summary>
internal static class Paste
{
    public const int MostRows = 5000;
    public const int MostMegabytes = 5;

    /// <summary>Adds them all or, if any cell cannot be read, none. The screen then holds them to the rules.</summary>
    public static (int Added, List<SheetProblem> Problems) Into(Transaction onScreen, Stream rows, Rulebook rulebook)
    {
        var head = onScreen.CopyForEditing();
        head.Assets.Clear();
        head.Add(Repeats.PerAsset);
        var sheet = new TransactionSheet(onScreen.Product, rows, rulebook) { Start = head.CopyForEditing };
        var entries = sheet.RowCount <= MostRows
            ? sheet.Entries(sheet.Sheet.Rows(), onScreen.Submitter).ToList()
            : throw new RefusedException($"Paste up to {Words.Number(MostRows)} rows, or use Import.");
        var pasted = entries is [var only] ? only : throw new RefusedException($"Row {entries[1].Rows[0].Number} starts another transfer. Paste one transfer's assets, or use Import.");
        var given = sheet.Columns.Where(column => column?.Field.Repeats == Repeats.Once).Select(column => column!.Field.At(0)).ToList();
        pasted.Problems.AddRange(given.Where(slot => onScreen[slot] != "" && onScreen[slot] != pasted.Transaction[slot])
            .Select(slot => new SheetProblem(pasted.Rows[0].Number, slot.Field.Label, Level.Error, $"{slot.Field.Label} differs from the one on the screen.")));
        if (pasted.IsValid)
        {
            // The asset that a screen opens with is only a place to type.
            var fields = onScreen.Product.Placements.Where(placement => placement.Field.Repeats == Repeats.PerAsset).ToList();
            var last = onScreen.Assets.Count - 1;
            if (fields.TrueForAll(placement => onScreen[placement.Field.At(last)] is var value && (value == "" || value == placement.Default)))
            {
                onScreen.Assets.RemoveAt(last);
            }

            given.ForEach(slot => onScreen[slot] = pasted.Transaction[slot]);
            onScreen.Assets.AddRange(pasted.Transaction.Assets);
        }

        return (pasted.IsValid ? pasted.Rows.Count : 0, [.. sheet.HeaderProblems, .. pasted.Problems]);
    }
}
