using Portal.Validation.Rules;

namespace Portal.Files.Sheets;

/// <summary>A problem at a place in a spreadsheet.</summary>
/// <param name="Field">The column's label; blank when the row as a whole is meant.</param>
internal sealed record SheetProblem(int Row, string Field, Level Level, string Message)
{
    public override string ToString() => $"Row {Row}: {(Level == Level.Error ? "error" : "warning")}: {Message}";
}
