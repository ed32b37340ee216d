namespace Portal.Files.Sheets;

/// <summary>What a workbook says a cell is. Every cell of a text file is text.</summary>
internal enum CellKind
{
    Text,
    Number,
    Date,

    /// <summary>A number with more digits than a spreadsheet keeps.</summary>
    Inexact,

    /// <summary>A value whose format spells it out, as 000-00000 or "X"00000000 does.</summary>
    Patterned,

    /// <summary>A formula whose result the file does not hold.</summary>
    Uncalculated,
}

internal readonly record struct Cell(string Text, CellKind Kind = CellKind.Text)
{
    /// <summary>What a spreadsheet program shows, where the cell has a format.</summary>
    public string? Shown { get; init; }

    /// <summary>Such as O2, for a formula with no result and for a value that a merged cell repeats.</summary>
    public string? Address { get; init; }

    public bool IsBlank => string.IsNullOrWhiteSpace(Text);
}

/// <param name="Number">As a spreadsheet program would number it.</param>
internal sealed record SheetRow(int Number, Cell[] Cells)
{
    /// <summary>By a filter, or by hand.</summary>
    public bool IsHidden { get; init; }

    public bool IsBlank => Array.TrueForAll(Cells, cell => cell.IsBlank);

    public Cell this[int column] => column < Cells.Length ? Cells[column] : new Cell("");
}
