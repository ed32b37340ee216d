using Portal.Validation.Codes;

namespace Portal.Validation.Fields;

internal sealed class ZipAttribute(string label, string help) : FieldAttribute(label, 9, help)
{
    public override string Rule => "Five digits, or nine with the extension.";

    protected override Tidied Read(string text, CodeLists lists) =>
        WithoutSeparators(text) is { Length: 5 or 9 } digits && IsDigits(digits)
            ? new Tidied(digits)
            : Refuse("must be five digits, or nine with the extension; if it starts with zeros, write them too");
}
