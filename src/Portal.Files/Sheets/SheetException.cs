namespace Portal.Files.Sheets;

/// <summary>The file as a whole cannot be read.</summary>
internal sealed class SheetException(int row, string message) : RefusedException(message)
{
    public int Row { get; } = row;
}
