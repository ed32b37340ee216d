using Portal.Validation.Codes;

namespace Portal.Validation.Fields;

/// <summary>An SSN or an EIN, so no rule that holds only for an SSN applies.</summary>
internal sealed class TaxIdAttribute : FieldAttribute
{
    public TaxIdAttribute(string label, string help)
        : base(label, 9, help) => Sensitive = true;

    /// <summary>Exports write zeros for a second holder who does not exist.</summary>
    public bool ZerosMeanNone { get; set; }

    public override string Rule => "Nine digits, not all zero.";

    protected override Tidied Read(string text, CodeLists lists) =>
        WithoutSeparators(PlainText.From(text).Value) switch
        {
            var digits when !IsDigits(digits) => Refuse("must be nine digits"),
            { Length: < 9 } digits => Refuse(
                $"has {digits.Length} digits, not nine; if it starts with zeros, write them too"
            ),
            { Length: > 9 } digits => Refuse($"has {digits.Length} digits, not nine"),
            "000000000" when ZerosMeanNone => new Tidied("", Notice: "is all zeros, and is left blank"),
            "000000000" => Refuse("cannot be all zeros"),
            var digits => new Tidied(digits),
        };
}
