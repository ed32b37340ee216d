using Portal.Validation.Fields;
using Portal.Validation.Rules;

namespace Portal.Files.Sheets;

/// <summary>
/// A first look at all the rows under a header: how many, which are left out, and how to read their cells.
/// </summary>
internal sealed class SheetBody
{
    private const int MostNamed = 20;

    private readonly DataRows _dataRows;
    private readonly Dictionary<string, List<int>> _skipped = [];
    private readonly List<int> _hidden = [];

    /// <exception cref="SheetException">The sheet has no rows, or too many.</exception>
    public SheetBody(Sheet sheet, FieldAttribute?[] columns, CancellationToken cancellationToken)
    {
        _dataRows = new DataRows(sheet.Header, columns);
        Cells = new CellReader(sheet.Separator);
        foreach (var row in _dataRows.Of(sheet.Rows(cancellationToken), NoteSkipped))
        {
            RowCount++;
            if (row.IsHidden)
            {
                _hidden.Add(row.Number);
            }

            for (var column = 0; column < columns.Length; column++)
            {
                Cells.Learn(row[column], columns[column]);
            }
        }

        if (RowCount == 0)
        {
            throw new SheetException(sheet.Header.Number, "The file has a header but no rows.");
        }
    }

    public CellReader Cells { get; }

    public int RowCount { get; }

    public IReadOnlyList<int> HiddenRows => _hidden;

    /// <summary>Such as "Rows 3, 7-9 are hidden, by a filter or by hand."</summary>
    public string HiddenRowsInWords => $"{Name(_hidden)} hidden, by a filter or by hand.";

    public IEnumerable<SheetProblem> Remarks =>
        _skipped.Select(kind => new SheetProblem(
            kind.Value[0],
            "",
            Level.Warning,
            $"{Name(kind.Value)} skipped as {kind.Key}."
        ));

    public IEnumerable<SheetRow> Filter(IEnumerable<SheetRow> rows) => _dataRows.Of(rows);

    private static string Name(List<int> rows)
    {
        var runs = rows.Index()
            .GroupBy(row => row.Item - row.Index, row => row.Item)
            .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
            .ToList();
        var rest = runs.Count > MostNamed ? $" and others, {MessageText.Number(rows.Count)} in all," : "";
        return rows.Count == 1 ? $"Row {rows[0]} is" : $"Rows {string.Join(", ", runs.Take(MostNamed))}{rest} are";
    }

    private void NoteSkipped(SheetRow row, string kind)
    {
        _skipped.TryAdd(kind, []);
        _skipped[kind].Add(row.Number);
    }
}
