using Portal.Files.Sheets;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Rules;

namespace Portal.Data.Importing;

/// <summary>A spreadsheet of one product, whose cells can be mended before it is imported.</summary>
internal sealed class SheetImport(
    string name,
    string firm,
    Stream content,
    Product product,
    Rulebook rulebook,
    CancellationToken opening
) : ImportFile(name, firm, content)
{
    private readonly TransactionSheet _sheet = new(product, content, rulebook, cancellationToken: opening);

    public override string RestName => $"{product}-not-imported.csv";

    public override IEnumerable<string> Remarks => _sheet.HeaderProblems.Select(problem => problem.Message);

    public IEnumerable<Placement> Columns => _sheet.Columns.OfType<Placement>().Concat(_sheet.AddedColumns).Distinct();

    /// <summary>Names the hidden rows; null if there are none.</summary>
    public string? HiddenRowsInWords => _sheet.HiddenRowsInWords;

    /// <summary>Must be set before a sheet with hidden rows is checked.</summary>
    public HiddenRows? HiddenRows
    {
        get => _sheet.HiddenRows;
        set => _sheet.HiddenRows = value;
    }

    /// <summary>A value of the transfer is mended in all of its rows, which keeps them together.</summary>
    public void Mend(SheetEntry entry, int row, Placement column, string text)
    {
        foreach (var each in entry.Rows.Where(each => each.Number == row || column.Field.Repeats == Repeats.Once))
        {
            _sheet.Mends[(each.Number, column)] = text;
        }
    }

    public bool IsMended(int row, Placement column) => _sheet.Mends.ContainsKey((row, column));

    public override IEnumerable<SheetEntry> Entries(Func<int, bool> wantsRow, CancellationToken cancellationToken) =>
        _sheet.Entries(_sheet.Sheet.Rows(cancellationToken), Firm, wantsRow);

    public override Task WriteAsync(Stream stream, Func<int, bool> wantsRow)
    {
        var added = _sheet.AddedColumns.ToList();
        var own = _sheet.Columns;
        string MendedOrRead(SheetRow row, int index) =>
            own[index] is { } column && _sheet.Mends.TryGetValue((row.Number, column), out var typed)
                ? typed
                : _sheet.TextOf(row, index);

        IEnumerable<string> Cells(SheetRow row) =>
            [
                .. own.Select((_, index) => MendedOrRead(row, index)),
                .. added.Select(column => _sheet.Mends.GetValueOrDefault((row.Number, column), "")),
                .. row.Cells.Skip(own.Length).Select(cell => cell.Text),
            ];
        var headings = _sheet
            .Sheet.Header.Cells.Select(cell => cell.Text)
            .Concat(added.Select(column => column.Column));
        return Export.WriteCsvAsync(
            stream,
            headings,
            _sheet.Meant(_sheet.Sheet.Rows()).Where(row => wantsRow(row.Number)).Select(Cells).ToAsyncEnumerable()
        );
    }
}
