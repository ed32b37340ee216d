using Portal.Validation.Codes;

namespace Portal.Validation.Fields;

/// <summary>
/// Declares a field. Each subclass is a kind of field, and knows the spellings that people use for it.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal abstract class FieldAttribute(string label, int length, string help) : Attribute
{
    public string Label { get; } = label;

    /// <summary>The most characters that a valid value has.</summary>
    public int Length { get; } = length;

    public string Help { get; } = help;

    /// <summary>Masked on screens and exports, and never quoted in a message.</summary>
    public bool Sensitive { get; set; }

    /// <summary>What a new screen starts with, and what a spreadsheet without the column gets.</summary>
    public string Default { get; set; } = "";

    /// <summary>Other column headings that mean this field, separated by commas.</summary>
    public string Aliases { get; set; } = "";

    /// <summary>Stands before the fields that its section inherits, and not after them.</summary>
    public bool ComesFirst { get; set; }

    /// <summary>What a spreadsheet's 15% is in this field.</summary>
    public Percentage Percentage { get; set; }

    /// <summary>The form of a valid value, in words.</summary>
    public abstract string Rule { get; }

    public Tidied Tidy(string text, CodeLists lists)
    {
        var trimmed = PlainText.Spaces(text).Trim();
        if (trimmed.Length == 0)
        {
            return new Tidied("");
        }

        if (Sensitive && trimmed.Contains(Masks.Dot))
        {
            return new Tidied(text, "has a hidden part, which cannot be edited; type the whole value again");
        }

        var tidied = Read(trimmed, lists);
        return tidied.Error is null ? tidied : tidied with { Value = text };
    }

    /// <summary>Why a well-formed value is probably not the one that was meant; null if it looks right.</summary>
    public virtual string? WarningFor(string value, CodeLists lists) => null;

    /// <summary>Reads text that is not blank and has no space at either end.</summary>
    protected abstract Tidied Read(string text, CodeLists lists);

    protected Tidied WithLostZeros(string digits, int? length = null)
    {
        var padded = digits.PadLeft(length ?? Length, '0');
        return new Tidied(padded, Notice: $"had lost its leading zeros, and is read as {padded}");
    }

    protected static Tidied Refuse(string cause) => new("", cause);

    protected static bool IsDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    protected static string WithoutSeparators(string text) =>
        text.Replace("-", "", StringComparison.Ordinal).Replace(" ", "", StringComparison.Ordinal);
}
