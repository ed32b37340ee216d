using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Files.Sheets;

/// <summary>Reads a spreadsheet as transactions of one product. The rules are the caller's to run.</summary>
internal sealed class TransactionSheet
{
    private static readonly Field Reference = TransferFields.Reference;

    private static readonly Field[] Identifiers = FieldCatalog.Many(s => new
    {
        s.Transfer.ControlNumber,
        s.Transfer.DelivererAccount,
        s.Transfer.ReceiverAccount,
    });

    private readonly Product _product;
    private readonly SheetColumns _columns;
    private readonly SheetBody _body;
    private readonly RowReader _reader;
    private readonly Repeats _rowHolds;

    /// <param name="isPaste">The transfer is on the screen, so the rows are only its assets.</param>
    /// <exception cref="SheetException">The file as a whole cannot be read, or is past a limit.</exception>
    public TransactionSheet(
        Product product,
        Stream stream,
        Rulebook rulebook,
        bool isPaste = false,
        CancellationToken cancellationToken = default
    )
    {
        _product = product;
        _rowHolds = WhatARowHolds(product);
        var map = new ColumnMap(product);
        bool IsKnown(string heading) =>
            map.Knows(heading) || (product.DescribesAssets && SheetColumns.IsExportHeading(heading));
        Sheet = new Sheet(stream, IsKnown, SheetSize.Usual, cancellationToken);
        _columns = new SheetColumns(product, map, Sheet, isPaste);
        _body = new SheetBody(Sheet, Array.ConvertAll(Columns, placement => placement?.Field.Kind), cancellationToken);
        _reader = new RowReader(product, _columns, _body.Cells, rulebook);
    }

    public Sheet Sheet { get; }

    public Placement?[] Columns => _columns.Placements;

    /// <summary>In a list of positions, the column that says which account each is in.</summary>
    public int? AccountColumn => _columns.AccountColumn;

    public int RowCount => _body.RowCount;

    /// <summary>Names the hidden rows; null if there are none.</summary>
    public string? HiddenRowsInWords => _body.HiddenRows.Count == 0 ? null : _body.HiddenRowsInWords;

    /// <summary>Must be set before a sheet with hidden rows is read.</summary>
    public HiddenRows? HiddenRows { get; set; }

    /// <summary>What a user has typed over the file's cells, or given where it has no column.</summary>
    public Dictionary<(int Row, Placement Column), string> Mends { get; } = [];

    /// <summary>What each row starts from, where that is not a blank screen.</summary>
    public Func<Transaction>? Start { get; init; }

    /// <summary>The columns that only mends have.</summary>
    public IEnumerable<Placement> AddedColumns =>
        Mends.Keys.Select(mend => mend.Column).Except(Columns.OfType<Placement>());

    /// <summary>What is to be said of the file as a whole.</summary>
    public IEnumerable<SheetProblem> HeaderProblems =>
        [
            .. Sheet.Remarks(column => Columns[column] is not null || column == AccountColumn, _product.Name),
            .. _columns.Remarks,
            .. _body.Remarks,
        ];

    /// <summary>Those of the rows that hold data and are meant.</summary>
    /// <exception cref="SheetException">Some are hidden, and nobody has said what that means.</exception>
    public IEnumerable<SheetRow> Meant(IEnumerable<SheetRow> rows)
    {
        if (HiddenRows is null && _body.HiddenRows is [var first, ..])
        {
            throw new SheetException(first, $"{HiddenRowsInWords} Give --hidden-rows skip or --hidden-rows include.");
        }

        return _body.Filter(rows).Where(row => !row.IsHidden || HiddenRows == Sheets.HiddenRows.Include);
    }

    /// <summary>A cell as a CSV file must hold it to be read the same.</summary>
    public string TextOf(SheetRow row, int column)
    {
        var cell = row[column];
        if (cell.Shown is null || Columns.ElementAtOrDefault(column) is not { } placement || cell.Text.EndsWith('%'))
        {
            return cell.Text;
        }

        var namesCurrency =
            placement.Field.Kind is NumberAttribute && Figures.CurrencyIn(cell.Shown) is not (null or "USD");
        return namesCurrency ? cell.Shown : _body.Cells.Read(cell, placement.Field.Kind).Value;
    }

    /// <summary>Adjacent rows that agree in all but their asset, or their payable, make one transaction.</summary>
    /// <param name="firm">
    /// Stands in for the submitter where the sheet leaves it out; blank if there is none to assume.
    /// </param>
    /// <param name="wantsRow">Which rows to read, by number. It must take a transaction's rows all or none.</param>
    public IEnumerable<SheetEntry> Entries(IEnumerable<SheetRow> rows, string firm, Func<int, bool>? wantsRow = null)
    {
        var mended = Mends.Keys.Select(mend => mend.Column).Distinct().ToArray();
        SheetEntry? open = null;
        SheetRow? passedOver = null;
        foreach (var row in Meant(rows))
        {
            if (wantsRow?.Invoke(row.Number) == false)
            {
                passedOver = row;
                continue;
            }

            var entry = ReadRow(row, firm, mended);
            var previous = passedOver is null ? open : ReadRow(passedOver, firm, mended);
            if (passedOver is null && open is not null && Continues(open, entry))
            {
                Join(open, entry);
                continue;
            }

            if (open is not null)
            {
                yield return open;
            }

            WarnIfSplit(previous, entry);
            open = entry;
            passedOver = null;
        }

        if (open is not null)
        {
            yield return open;
        }
    }

    private static Repeats WhatARowHolds(Product product)
    {
        if (product.TakesMoreAssets)
        {
            return Repeats.PerAsset;
        }

        return product.Panels.Any(panel => panel.Repeats == Repeats.PerPayable) ? Repeats.PerPayable : Repeats.Once;
    }

    private static string ValueOf(SheetEntry entry, Field field) => entry.Transaction[field.At(0)];

    private SheetEntry ReadRow(SheetRow row, string firm, Placement[] mended)
    {
        var transaction = Start?.Invoke() ?? _product.Start(firm);
        var mends = mended
            .Where(column => Mends.ContainsKey((row.Number, column)))
            .ToDictionary(column => column, column => Mends[(row.Number, column)]);
        return new SheetEntry(transaction, [row], [.. Sheet.Strays(row), .. _reader.Read(row, mends, transaction)]);
    }

    private void Join(SheetEntry open, SheetEntry next)
    {
        open.Transaction.Assets.AddRange(_rowHolds == Repeats.PerAsset ? next.Transaction.Assets : []);
        open.Transaction.Payables.AddRange(next.Transaction.Payables);
        open.Rows.AddRange(next.Rows);
        open.Problems.AddRange(next.Problems);
    }

    private bool Continues(SheetEntry open, SheetEntry next)
    {
        var mayJoin =
            _rowHolds == Repeats.PerAsset
            || (
                _rowHolds == Repeats.PerPayable
                && open.Transaction.Payables.Count > 0
                && next.Transaction.Payables.Count > 0
            );
        var isOtherAccount =
            AccountColumn is { } column
            && Columns[column] is null
            && open.Rows[0][column].Text != next.Rows[0][column].Text;
        return mayJoin && !isOtherAccount && !Differing(open, next).Any();
    }

    private IEnumerable<Placement> Differing(SheetEntry one, SheetEntry other) =>
        Columns
            .OfType<Placement>()
            .Where(column =>
                column.Field.Repeats != _rowHolds && ValueOf(one, column.Field) != ValueOf(other, column.Field)
            );

    // Two references that differ are how a file asks for two transfers.
    private void WarnIfSplit(SheetEntry? previous, SheetEntry entry)
    {
        if (previous is null || _rowHolds != Repeats.PerAsset)
        {
            return;
        }

        var differing = Differing(previous, entry).Distinct().ToList();
        var sharesIdentifier = Identifiers.Any(field =>
            ValueOf(entry, field) != "" && ValueOf(entry, field) == ValueOf(previous, field)
        );
        var isMeant =
            differing.Exists(column => column.Field == Reference)
            && ValueOf(entry, Reference) != ""
            && ValueOf(previous, Reference) != "";
        if (sharesIdentifier && !isMeant && differing.Count > 0)
        {
            var names = string.Join(" and ", differing.Select(column => column.Column));
            var message =
                $"{names} {(differing.Count == 1 ? "differs" : "differ")} from row {previous.Rows[^1].Number}, "
                + "so this row starts another transaction for the same account. Make them alike to keep it one.";
            entry.Problems.Add(new SheetProblem(entry.Rows[0].Number, differing[0].Column, Level.Warning, message));
        }
    }
}
