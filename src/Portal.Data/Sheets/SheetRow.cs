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
