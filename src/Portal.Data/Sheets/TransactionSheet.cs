using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Sheets;

/// <summary>Reads a spreadsheet as transactions of one product. The rules are the caller's to run.</summary>
internal sealed class TransactionSheet
{
    private static readonly Field Position = FieldCatalog.Of(s => s.Asset.Position);

    private readonly Product _product;
    private readonly Rulebook _rulebook;
    private readonly CellReader _cells;
    private readonly Repeats _rowHolds;

    /// <exception cref="SheetException">The file as a whole cannot be read, or is past a limit.</exception>
    public TransactionSheet(Product product, Stream stream, Rulebook rulebook)
    {
        (_product, _rulebook) = (product, rulebook);
        _rowHolds = product.TakesMoreAssets ? Repeats.PerAsset : product.Panels.Any(panel => panel.Repeats == Repeats.PerPayable) ? Repeats.PerPayable : Repeats.Once;
        var map = new ColumnMap(product);
        Sheet = new Sheet(stream, map.Knows);
        Columns = map.Resolve(Sheet.Header);
        _cells = CellReader.Of(Sheet, Array.ConvertAll(Columns, placement => placement?.Field.Kind));
    }

    public Sheet Sheet { get; }

    public Placement?[] Columns { get; }

    public int RowCount => _cells.RowCount;

    /// <summary>What a user has typed over the file's cells, or given where it has no column.</summary>
    public Dictionary<(int Row, Placement Column), string> Mends { get; } = [];

    /// <summary>What each row starts from, where that is not a blank screen.</summary>
    public Func<Transaction>? Start { get; init; }

    /// <summary>The columns that only mends have.</summary>
    public IEnumerable<Placement> AddedColumns => Mends.Keys.Select(mend => mend.Column).Except(Columns.OfType<Placement>());

    public IEnumerable<SheetProblem> HeaderProblems => Sheet.Remarks(column => Columns[column] is not null, _product.Name);

    /// <summary>Adjacent rows that agree in all but their asset, or their payable, make one transaction.</summary>
    /// <param name="firm">Stands in for the submitter where the sheet leaves it out; blank if there is none to assume.</param>
    /// <param name="starts">Rows that start a transaction whatever comes before them.</param>
    public IEnumerable<SheetEntry> Entries(IEnumerable<SheetRow> rows, string firm, ISet<int>? starts = null)
    {
        SheetEntry? open = null;
        var added = AddedColumns.ToArray();
        foreach (var row in rows)
        {
            var entry = ReadRow(row, firm, added);
            if (open is not null && starts?.Contains(row.Number) != true && Continues(open.Transaction, entry.Transaction))
            {
                open.Transaction.Assets.AddRange(_rowHolds == Repeats.PerAsset ? entry.Transaction.Assets : []);
                open.Transaction.Payables.AddRange(entry.Transaction.Payables);
                open.Rows.Add(row);
                open.Problems.AddRange(entry.Problems);
                continue;
            }

            if (open is not null)
            {
                yield return open;
            }

            open = entry;
        }

        if (open is not null)
        {
            yield return open;
        }
    }

    private bool Continues(Transaction open, Transaction next) =>
        (_rowHolds == Repeats.PerAsset || (_rowHolds == Repeats.PerPayable && open.Payables.Count > 0 && next.Payables.Count > 0))
        && Columns.All(placement => placement is null || placement.Field.Repeats == _rowHolds || open[placement.Field.At(0)] == next[placement.Field.At(0)]);

    private SheetEntry ReadRow(SheetRow row, string firm, Placement[] added)
    {
        var entry = new SheetEntry(Start?.Invoke() ?? _product.Start(firm), [row], [.. Sheet.Strays(row)]);
        var given = new Dictionary<Placement, string>();
        for (var column = 0; column < Columns.Length; column++)
        {
            if (Columns[column] is { } placement)
            {
                ReadCell(entry, placement, Mends.TryGetValue((row.Number, placement), out var typed) ? new Cell(typed) : row[column], given);
            }
        }

        foreach (var placement in added.Where(placement => Mends.ContainsKey((row.Number, placement))))
        {
            ReadCell(entry, placement, new Cell(Mends[(row.Number, placement)]), given);
        }

        Complete(entry.Transaction, given);
        var scope = entry.Transaction.At(0);
        foreach (var (placement, value) in given.Where(cell => !cell.Key.AppliesTo(scope) && cell.Value != cell.Key.Default))
        {
            // A position transfer fund has some labels twice, once for each side, and a row is of one side only.
            var twin = _product.Placements.FirstOrDefault(other => other.Field.Repeats == Repeats.Once && !Columns.Contains(other) && other.AppliesTo(scope)
                && _product == Catalog.PositionTransferFund && placement.Field.Repeats == Repeats.PerAsset && (other.Label == placement.Label || other.Field.Kind.Aliases == placement.Label));
            if (twin is null)
            {
                Report(entry, placement, "does not apply to this row, and is not sent", Level.Warning);
            }
            else
            {
                entry.Transaction[twin.Field.At(0)] = value;
            }
        }

        return entry;
    }

    private void ReadCell(SheetEntry entry, Placement placement, Cell cell, Dictionary<Placement, string> given)
    {
        var (transaction, slot) = (entry.Transaction, placement.Field.At(0));
        var read = _cells.Read(cell, slot.Field.Kind);
        if (read.Value.Length == 0)
        {
            // A blank cell keeps the screen's default, except that "long" is too much to assume of a position left blank.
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
            Report(entry, placement, read.Error, Level.Error);
        }
        else if (_rulebook.Set(transaction, slot, read.Value) is { } notice)
        {
            entry.Problems.Add(new SheetProblem(entry.Rows[0].Number, placement.Column, Level.Warning, notice.Message));
        }

        if (read.Notice is not null)
        {
            Report(entry, placement, read.Notice, Level.Warning);
        }

        if (!given.TryAdd(placement, transaction[slot]) && given[placement] != transaction[slot])
        {
            Report(entry, placement, "is given in two columns, which disagree", Level.Error);
        }
    }

    // What a screen would have had from its user's sign-in or from a tick.
    private static void Complete(Transaction transaction, Dictionary<Placement, string> given)
    {
        var transfer = transaction.Transfer;
        if (transaction.Product.Side is null)
        {
            transfer.SubmitterNumber = transfer.SubmitterNumber != "" ? transfer.SubmitterNumber : transfer.Side == Sides.Deliverer ? transfer.Deliverer : transfer.Receiver;
            transfer.FillOwnSide();
        }

        if (transaction.Product == Catalog.PositionTransferFund && !given.Keys.Any(placement => placement.Field.Kind is FlagAttribute)
            && given.Any(cell => cell.Key.Field.Section.Name is "Fund Registration" or "Disbursement" or "Payable" && cell.Value != cell.Key.Default))
        {
            transfer.AddsRegistration = "Y";
        }
    }

    private static void Report(SheetEntry entry, Placement placement, string cause, Level level) =>
        entry.Problems.Add(new SheetProblem(entry.Rows[0].Number, placement.Column, level, $"{placement.Column} {cause}."));
}
