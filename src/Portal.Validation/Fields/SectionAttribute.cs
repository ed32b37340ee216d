using Portal.Validation.Transactions;

namespace Portal.Validation.Fields;

/// <summary>How often a section occurs in a transaction.</summary>
public enum Repeats
{
    Once,
    PerAsset,
    PerPayable,
}

/// <summary>
/// Declares a section on <see cref="Scope"/>. Its name tells repeated labels apart, or starts every label.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SectionAttribute(string name, Repeats repeats = Repeats.Once) : Attribute
{
    public string Name { get; } = name;

    public Repeats Repeats { get; } = repeats;

    public bool StartsLabels { get; set; }
}
