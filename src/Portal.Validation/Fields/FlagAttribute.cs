using Portal.Validation.Codes;

namespace Portal.Validation.Fields;

/// <summary>A check box: Y, or blank.</summary>
internal sealed class FlagAttribute(string label, string help) : FieldAttribute(label, 1, help)
{
    public override string Rule => "Yes or no.";

    protected override Tidied Read(string text, CodeLists lists) =>
        text.ToUpperInvariant() switch
        {
            "Y" or "YES" or "TRUE" or "1" or "X" => new Tidied("Y"),
            "N" or "NO" or "FALSE" or "0" => new Tidied(""),
            _ => Refuse("must be Yes or No"),
        };
}
