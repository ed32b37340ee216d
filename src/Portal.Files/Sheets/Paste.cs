using Portal.Validation.Fields;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Files.Sheets;

/// <summary>Reads rows copied from a spreadsheet as more assets of the transfer on a screen.</summary>
internal static class Paste
{
    public const int MostRows = 5000;
    public const int MostMegabytes = 5;

    private static readonly Slot Account = TransferFields.DelivererAccount.At(0);

    /// <summary>
    /// Adds them all or, if any cell cannot be read, none. The screen then holds them to the rules. No column sets a
    /// field of the transfer.
    /// </summary>
    public static (int Added, List<SheetProblem> Problems) Into(Transaction onScreen, Stream rows, Rulebook rulebook)
    {
        // The asset that a screen opens with is only a place to type, and to give the rows their account part and
        // currency.
        var placeholder = onScreen.Assets[^1].IsBlank ? onScreen.Assets[^1] : null;
        var head = onScreen.CopyForEditing();
        head.Assets.Clear();
        head.Add(Repeats.PerAsset);
        head.Assets[0].CashMarginShort = placeholder?.CashMarginShort ?? "";
        head.Assets[0].Currency = placeholder?.Currency ?? head.Assets[0].Currency;

        var sheet = new TransactionSheet(onScreen.Product, rows, rulebook, isPaste: true)
        {
            Start = head.CopyForEditing,
        };
        var pasted = ReadOneTransfer(sheet, onScreen.Submitter);
        pasted.Problems.AddRange(CompareWithScreen(sheet, pasted, onScreen));
        if (pasted.IsValid)
        {
            onScreen.Assets.RemoveAll(asset => asset == placeholder);
            onScreen.Assets.AddRange(pasted.Transaction.Assets);
        }

        var remarks = sheet.HeaderProblems.Where(remark => remark.Field != Account.Field.Label);
        return (pasted.IsValid ? pasted.Rows.Count : 0, [.. remarks, .. pasted.Problems]);
    }

    private static SheetEntry ReadOneTransfer(TransactionSheet sheet, string firm)
    {
        if (sheet.RowCount > MostRows)
        {
            throw new RefusedException($"Paste up to {MessageText.Number(MostRows)} rows, or use Import.");
        }

        var entries = sheet.Entries(sheet.Sheet.Rows(), firm).Take(2).ToList();
        return entries is [var only]
            ? only
            : throw new RefusedException(
                $"Row {entries[1].Rows[0].Number} starts another transfer or account. Paste one at "
                    + "a time, or use Import."
            );
    }

    private static IEnumerable<SheetProblem> CompareWithScreen(
        TransactionSheet sheet,
        SheetEntry pasted,
        Transaction onScreen
    )
    {
        foreach (
            var (column, placement) in sheet.Columns.Index().Where(each => each.Item?.Field.Repeats == Repeats.Once)
        )
        {
            var slot = placement!.Field.At(0);
            if (onScreen[slot].Equals(pasted.Transaction[slot], StringComparison.OrdinalIgnoreCase))
            {
                continue;
            }

            // An export may write its account number in a way of its own.
            var isConflict = onScreen[slot] != "" && column != sheet.AccountColumn;
            var cause =
                onScreen[slot] == "" ? "is not taken from a paste; key it above" : "differs from the one on the screen";
            var level = isConflict ? Level.Error : Level.Warning;
            yield return new SheetProblem(
                pasted.Rows[0].Number,
                placement.Column,
                level,
                $"{placement.Column} {cause}."
            );
        }
    }
}
