using ExcelDataReader;

namespace Portal.Files.Sheets;

/// <summary>Gives the value of a merged cell to every row that it spans. It is given the rows in order.</summary>
internal sealed class MergedCells(IEnumerable<CellRange> ranges)
{
    private readonly ILookup<int, CellRange> _byFirstRow = ranges
        .Where(range => range.ToRow > range.FromRow && range.FromColumn < SheetLimits.Columns)
        .ToLookup(range => range.FromRow + 1);

    private readonly List<(int LastRow, int Column, Cell Value)> _open = [];

    /// <summary>Only the range's first column is filled: those beside it are other fields.</summary>
    public void Fill(int row, Cell[] cells)
    {
        _open.RemoveAll(range => range.LastRow < row);

        // A row with nothing of its own is only the lower half of a tall one.
        if (Array.Exists(cells, cell => !cell.IsBlank))
        {
            _open.ForEach(range => cells[range.Column] = range.Value);
        }

        foreach (var range in _byFirstRow[row].Where(range => range.FromColumn < cells.Length))
        {
            var address = $"{ColumnMap.Letter(range.FromColumn)}{row}";
            _open.Add((range.ToRow + 1, range.FromColumn, cells[range.FromColumn] with { Address = address }));
        }
    }
}
