using System.Globalization;
using Portal.Validation.Codes;

namespace Portal.Validation.Fields;

internal sealed class ControlNumberAttribute(string label, string help) : FieldAttribute(label, 14, help)
{
    public override string Rule => "14 digits: year, day of the year, sequence (CCYYDDDNNNNNNN).";

    protected override Tidied Read(string text, CodeLists lists)
    {
        if (text.Length != 14 || !IsDigits(text))
        {
            return Refuse("must be 14 digits, CCYYDDDNNNNNNN");
        }

        var year = int.Parse(text.AsSpan(0, 4), CultureInfo.InvariantCulture);
        var day = int.Parse(text.AsSpan(4, 3), CultureInfo.InvariantCulture);
        return year is >= 1900 and <= 2199 && day >= 1 && day <= (DateTime.IsLeapYear(year) ? 366 : 365)
            ? new Tidied(text)
            : Refuse($"starts with day {day:000} of the year {year:0000}, which is not a possible date");
    }
}
