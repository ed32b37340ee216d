using System.Text.RegularExpressions;
using Portal.Validation.Codes;

namespace Portal.Validation.Fields;

internal partial class TextAttribute(string label, int length, string help) : FieldAttribute(label, length, help)
{
    /// <summary>Names an account or a person, so a spreadsheet's number formats can damage it.</summary>
    public bool Identifies { get; set; }

    /// <summary>People write anything in it, so whatever has a tax id's shape is masked wherever it is shown.</summary>
    public bool IsFreeText { get; set; }

    public override string Rule => $"Up to {Length} characters.";

    public override string? WarningFor(string value, CodeLists lists) =>
        Identifies && Masked().IsMatch(value)
            ? "looks masked, as a statement or a web site shows it; give the whole number"
            : null;

    protected override Tidied Read(string text, CodeLists lists)
    {
        var plain = PlainText.From(text);
        var value = plain.Value.Trim();
        return plain.Error is null && value.Length > Length
            ? Refuse($"has {value.Length} characters; the most is {Length}")
            : plain with
            {
                Value = value,
            };
    }

    [GeneratedRegex(@"^[Xx]{3}|[Xx]{4}|\*{2}|\.{2}|#{3}")]
    private static partial Regex Masked();
}
