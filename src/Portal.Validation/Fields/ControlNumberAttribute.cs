using System.Globalization;
using Portal.Validation.Codes;

namespace Portal.Validation.Fields;

internal sealed class ControlNumberAttribute(string label, string help) : FieldAttribute(label, 14, help)
{
    public override string Rule => "14 digits: year, day of the year, sequence (CCYYDDDNNNNNNN).";

    /// <summary>The day on which ACATS gave that number; null for text that is no control number.</summary>
    public static DateOnly? DateOf(string control)
    {
        if (control.Length != 14 || !IsDigits(control))
        {
            return null;
        }

        var year = int.Parse(control.AsSpan(0, 4), CultureInfo.InvariantCulture);
        var day = int.Parse(control.AsSpan(4, 3), CultureInfo.InvariantCulture);
        return year is >= 1900 and <= 2199 ? new DateOnly(year, 1, 1).AddDays(day - 1) : null;
    }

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
