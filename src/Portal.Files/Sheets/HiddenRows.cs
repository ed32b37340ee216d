namespace Portal.Files.Sheets;

/// <summary>What is meant by the rows that a workbook hides.</summary>
internal enum HiddenRows
{
    Skip,
    Include,
}
