using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Files.Sheets;

/// <summary>Sets one row's cells on a transaction.</summary>
internal sealed class RowReader(Product product, SheetColumns columns, CellReader cells, Rulebook rulebook)
{
    private static readonly Field Position = AssetFields.Position;
    private static readonly Field Amount = AssetFields.Amount;
    private static readonly Field OptionSymbol = OptionFields.Symbol;
    private static readonly Field Disbursement = FieldCatalog.Of(s => s.Disbursement.Amount);

    /// <param name="mends">What the user has typed for this row, which takes the place of its cells.</param>
    public List<SheetProblem> Read(SheetRow row, Dictionary<Placement, string> mends, Transaction transaction)
    {
        var values = Gather(row, mends);
        var given = new Dictionary<Placement, string>();

        // A whole option symbol comes last, so that it can say when it replaces an expiry or a strike.
        foreach (var (placement, read) in values.All.OrderBy(value => value.Placement.Field == OptionSymbol))
        {
            Set(transaction, placement, read, given, values, row.Number);
        }

        Complete(transaction, given);
        MoveOrDropWhatDoesNotApply(transaction, given, values);
        if (IsPercentage(row, mends, Disbursement) && transaction.Disbursement.Option != "1")
        {
            values.Report(Disbursement, "is a percentage, but Disbursement Option is not 1", Level.Error);
        }

        return values.Problems;
    }

    // What a screen would have had from its user's sign-in or from a tick.
    private static void Complete(Transaction transaction, Dictionary<Placement, string> given)
    {
        var transfer = transaction.Transfer;
        if (transaction.Product.Side is null)
        {
            var ownSide = transfer.SubmitterSide == TransferSide.Deliverer ? transfer.Deliverer : transfer.Receiver;
            transfer.SubmitterNumber = transfer.SubmitterNumber == "" ? ownSide : transfer.SubmitterNumber;
            transfer.FillOwnSide();
        }

        if (
            transaction.Product == Catalog.PositionTransferFund
            && !given.Keys.Any(placement => placement.Field.Kind is FlagAttribute)
            && given.Any(cell => IsOfRegistration(cell.Key.Field) && cell.Value != cell.Key.Default)
        )
        {
            transfer.AddsRegistration = "Y";
        }
    }

    private static bool IsOfRegistration(Field field) =>
        field.Section.Name is "Fund Registration" or "Disbursement" or "Payable";

    private bool IsPercentage(SheetRow row, Dictionary<Placement, string> mends, Field field)
    {
        if (product.PlacementOf(field) is not { } placement)
        {
            return false;
        }

        var column = Array.IndexOf(columns.Placements, placement);
        var inFile = column < 0 ? "" : row[column].Text;
        return mends.GetValueOrDefault(placement, inFile).TrimEnd().EndsWith('%');
    }

    private RowValues Gather(SheetRow row, Dictionary<Placement, string> mends)
    {
        var values = new RowValues(product, row.Number, rulebook.Lists);
        var symbol = new Tidied("");
        var hints = new List<(Field Field, string Text)>();
        string? currency = null;
        foreach (var (column, placement) in columns.Placements.Index())
        {
            if (placement is null || mends.ContainsKey(placement))
            {
                continue;
            }

            var read = cells.Read(row[column], placement.Field.Kind);
            switch (columns.Uses[column])
            {
                case ColumnUse.Symbol:
                    symbol = read;
                    break;
                case ColumnUse.Hint:
                    hints.Add((placement.Field, read.Value));
                    break;
                default:
                    values.All.Add((placement, read));
                    break;
            }
        }

        foreach (var (placement, text) in mends)
        {
            values.All.Add((placement, cells.Read(new Cell(text), placement.Field.Kind)));
        }

        PositionRules.ChooseSecurity(values);
        if (product.DescribesAssets)
        {
            PositionRules.Apply(values, symbol, hints);
            currency = CurrencyOf(row);
        }

        if (currency is not null)
        {
            PositionRules.ApplyCurrency(values, currency);
        }

        return values;
    }

    private string? CurrencyOf(SheetRow row)
    {
        for (var column = 0; column < columns.Placements.Length; column++)
        {
            if (columns.Placements[column]?.Field == Amount && !row[column].IsBlank)
            {
                return Figures.CurrencyIn(row[column].Shown ?? "") ?? columns.Currencies[column];
            }
        }

        return null;
    }

    private void Set(
        Transaction transaction,
        Placement placement,
        Tidied read,
        Dictionary<Placement, string> given,
        RowValues values,
        int row
    )
    {
        var slot = placement.Field.At(0);
        if (read.Value == "")
        {
            // A blank cell keeps the screen's default, except that "long" is too much to assume of a position.
            if (slot.Field == Position && !placement.IsLocked && !given.ContainsKey(placement))
            {
                transaction[slot] = "";
            }

            return;
        }

        if (transaction.Count(slot.Field.Repeats) == 0)
        {
            transaction.Add(slot.Field.Repeats);
        }

        if (read.Error is not null)
        {
            transaction[slot] = read.Value;
            values.Report(slot.Field, read.Error, Level.Error);
        }
        else if (rulebook.Set(transaction, slot, read.Value) is { } notice)
        {
            values.Problems.Add(new SheetProblem(row, placement.Column, Level.Warning, notice.Message));
        }

        if (read.Notice is not null)
        {
            values.Report(slot.Field, read.Notice);
        }

        if (!given.TryAdd(placement, transaction[slot]) && given[placement] != transaction[slot])
        {
            values.Report(slot.Field, "is given in two columns, which disagree", Level.Error);
        }
    }

    private void MoveOrDropWhatDoesNotApply(
        Transaction transaction,
        Dictionary<Placement, string> given,
        RowValues values
    )
    {
        var scope = transaction.At(0);
        foreach (
            var (placement, value) in given.Where(cell => !cell.Key.AppliesTo(scope) && cell.Value != cell.Key.Default)
        )
        {
            if (TwinOf(placement, scope) is { } twin)
            {
                transaction[twin.Field.At(0)] = value;
            }
            else
            {
                values.Report(placement.Field, "does not apply to this row, and is not sent");
            }
        }
    }

    // A position transfer fund has some labels twice, once for each side, and a row is of one side only.
    private Placement? TwinOf(Placement placement, Scope scope)
    {
        if (product != Catalog.PositionTransferFund || placement.Field.Repeats != Repeats.PerAsset)
        {
            return null;
        }

        return product
            .Placements.Where(other => other.Field.Repeats == Repeats.Once && other.AppliesTo(scope))
            .Where(other => !columns.Placements.Contains(other))
            .FirstOrDefault(other => other.Label == placement.Label || other.Field.Kind.Aliases == placement.Label);
    }
}
