namespace Portal.Data.Sheets;

/// <summary>What a workbook says a cell is. Every cell of a text file is text.</summary>
internal enum CellKind
{
    Text,
    Number,
    Date,

    /// <summary>A number with more digits than a spreadsheet keeps.</summary>
    Inexact,
}

internal readonly record struct Cell(string Text, CellKind Kind = CellKind.Text)
{
    public bool IsBlank => string.IsNullOrWhiteSpace(Text);
}

/// <param name="Number">As a spreadsheet program would number it.</param>
internal sealed record SheetRow(int Number, Cell[] Cells)
{
    public bool IsBlank => Array.TrueForAll(Cells, cell => cell.IsBlank);

    public Cell this[int column] => column < Cells.Length ? Cells[column] : new Cell("");
}

/// <summary>The file as a whole cannot be read.</summary>
internal sealed class SheetException(int row, string message) : RefusedException(message)
{
    public int Row { get; } = row;
}

internal static class SheetLimits
{
    public const int Rows = 200_000;
    public const int Columns = 1000;
    public const int Megabytes = 100;
    public const long Bytes = Megabytes * 1024L * 1024;
    public const int UnpackedMegabytes = 500;

    /// <summary>How far down the header is looked for, past a title.</summary>
    public const int HeaderRows = 30;
}
