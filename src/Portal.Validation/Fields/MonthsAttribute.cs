using Portal.Validation.Codes;

namespace Portal.Validation.Fields;

/// <summary>Twelve digits, January first: 1 for a month with a payment.</summary>
internal sealed class MonthsAttribute(string label, string help) : FieldAttribute(label, 12, help)
{
    public override string Rule => "Twelve digits, January first: 1 to pay, 0 not to.";

    protected override Tidied Read(string text, CodeLists lists) => text.Length == 12 && text.All(c => c is '0' or '1')
        ? new Tidied(text)
        : Refuse("must be twelve digits, January first, each 1 (pay) or 0");
}
