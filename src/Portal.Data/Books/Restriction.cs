using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Data.Books;

internal enum RestrictionRule
{
    CannotHold,
    CannotDeliver,
    AtMost,
}

/// <summary>What the firm will not do with one security, or with a category of them.</summary>
internal sealed class Restriction(BookRow row)
{
    public RestrictionRule Rule { get; } = Enum.Parse<RestrictionRule>(row[BookColumns.Rule]);

    public decimal Percent => row.Number(BookColumns.Percent) ?? 0;

    public string Security => row[BookColumns.Security];

    public AssetCategory Category => new(row[BookColumns.Category]);

    /// <summary>To end a sentence with.</summary>
    public string Because => row[BookColumns.Reason] is { Length: > 0 } reason ? $" ({Masks.InText(reason)})" : "";

    public bool Covers(string key, AssetCategory category) =>
        Security == "" ? Category == category : SecurityKeys.Of(Security) == key;
}
