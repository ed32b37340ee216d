using Portal.Validation.Codes;

namespace Portal.Validation.Fields;

/// <summary>A tax or national id of any country. One written as an SSN or an EIN loses its hyphens.</summary>
internal sealed class PartyIdAttribute : TextAttribute
{
    public PartyIdAttribute(string label, string help)
        : base(label, 20, help)
    {
        Sensitive = true;
        Identifies = true;
    }

    protected override Tidied Read(string text, CodeLists lists) =>
        WithoutSeparators(text) is { Length: 9 } digits && IsDigits(digits)
            ? new Tidied(digits)
            : base.Read(text, lists);
}
