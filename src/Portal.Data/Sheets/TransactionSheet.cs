using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Sheets;

/// <summary>A problem at a place in a spreadsheet.</summary>
/// <param name="Field">The column's label; blank when the row as a whole is meant.</param>
internal sealed record SheetProblem(int Row, string Field, Level Level, string Message)
{
    public override string ToString() => $"Row {Row}: {(Level == Level.Error ? "error" : "warning")}: {Message}";
}

/// <summary>One transaction of a spreadsheet, the rows that it came from, and what is wrong with it.</summary>
internal sealed record SheetEntry(Transaction Transaction, List<SheetRow> Rows, List<SheetProblem> Problems)
{
    public bool IsValid => !Problems.Exists(problem => problem.Level == Level.Error);

    /// <summary>Adds what the rules found, except on cells that could not be read in the first place.</summary>
    public SheetEntry With(IEnumerable<Problem> found)
    {
        var placed = found.Select(problem => new SheetProblem(
            Rows[Math.Min(problem.Slot.Index, Rows.Count - 1)].Number, Transaction.Product.PlacementOf(problem.Slot.Field)?.Column ?? "", problem.Level, problem.Message));
        var fresh = placed.Where(problem => !Problems.Exists(known => known.Level == Level.Error && known.Row == problem.Row && known.Field == problem.Field));
        return this with { Problems = [.. Problems.Concat(fresh).OrderBy(problem => problem.Row)] };
    }
}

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
        _cells = new CellReader(Sheet.UsesSemicolons);
        foreach (var row in Sheet.Rows())
        {
            RowCount++;
            for (var column = 0; column < Columns.Length; column++)
            {
                if (Columns[column] is { } placement)
                {
                    _cells.Learn(row[column], placement.Field.Kind);
                }
            }
        }

        if (RowCount == 0)
        {
            throw new SheetException(Sheet.Header.Number, "The file has a header but no rows.");
        }
    }

    public Sheet Sheet { get; }

    public Placement?[] Columns { get; }

    public int RowCount { get; }

    /// <summary>What is to be said about the file as a whole, such as a column that is not read.</summary>
    public IEnumerable<SheetProblem> HeaderProblems => Sheet.Header.Cells.Index()
        .Where(heading => Columns[heading.Index] is null && !heading.Item.IsBlank)
        .Select(heading => ColumnMap.Quote(heading.Item.Text.Trim()))
        .Select(name => (Field: name, Message: $"The column \"{name}\" is not a field of {_product.Name}, and is not read."))
        .Concat(Sheet.Notice is { } notice ? [("", notice)] : [])
        .Select(problem => new SheetProblem(Sheet.Header.Number, problem.Field, Level.Warning, problem.Message));

    /// <summary>Adjacent rows that agree in all but their asset, or their payable, make one transaction.</summary>
    /// <param name="firm">Stands in for the submitter where the sheet leaves it out; blank if there is none to assume.</param>
    public IEnumerable<SheetEntry> Entries(IEnumerable<SheetRow> rows, string firm)
    {
        SheetEntry? open = null;
        foreach (var row in rows)
        {
            var entry = ReadRow(row, firm);
            if (open is not null && Continues(open.Transaction, entry.Transaction))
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

    private SheetEntry ReadRow(SheetRow row, string firm)
    {
        var entry = new SheetEntry(_product.Start(firm), [row], []);
        var given = new Dictionary<Placement, string>();
        for (var column = 0; column < Math.Max(row.Cells.Length, Columns.Length); column++)
        {
            if (Columns.ElementAtOrDefault(column) is { } placement)
            {
                ReadCell(entry, placement, row[column], given);
            }
            else if (!row[column].IsBlank && Sheet.Header[column].IsBlank)
            {
                entry.Problems.Add(new SheetProblem(row.Number, "", Level.Error,
                    $"Column {ColumnMap.Letter(column)} has a value but no heading. A separator inside a value may have pushed the row to the right."));
            }
        }

        Complete(entry.Transaction, given);
        foreach (var (placement, _) in given.Where(cell => !cell.Key.AppliesTo(entry.Transaction.At(0)) && cell.Value != cell.Key.Default))
        {
            Report(entry, placement, "does not apply to this row, and is not sent", Level.Warning);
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
