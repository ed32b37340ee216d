using Portal.Validation.Fields;

namespace Portal.Files.Sheets;

internal sealed record TableColumn(FieldAttribute Kind)
{
    public string Label { get; init; } = Kind.Label;

    /// <summary>Other headings that mean it, separated by commas.</summary>
    public string Aliases { get; init; } = Kind.Aliases;

    /// <summary>A file without the column is refused.</summary>
    public bool IsRequired { get; init; }
}
