using Portal.Validation.Codes;

namespace Portal.Validation.Fields;

/// <summary>Twelve digits, January first: 1 for a month with a payment.</summary>
internal sealed class MonthsAttribute(string label, string help) : FieldAttribute(label, 12, help)
{
    public override string Rule => "Twelve digits, January first: 1 to pay, 0 not to.";

    protected override Tidied Read(string text, CodeLists lists)
    {
        if (text.Length > Length || !text.All(digit => digit is '0' or '1'))
        {
            return Refuse("must be twelve digits, January first, each 1 (pay) or 0");
        }

        // DTCC's screen takes fewer than twelve.
        var months = text.PadRight(Length, '0');
        var notice = $"has fewer than twelve digits, and is read from January as {months}; check for lost zeros";
        return new Tidied(months, Notice: months == text ? null : notice);
    }
}
