using Portal.Validation.Codes;
using Portal.Validation.Identifiers;

namespace Portal.Validation.Fields;

internal sealed class ControlNumberAttribute(string label, string help)
    : FieldAttribute(label, ControlNumber.Length, help)
{
    public override string Rule => "14 digits: year, day of the year, sequence (CCYYDDDNNNNNNN).";

    protected override Tidied Read(string text, CodeLists lists)
    {
        var number = new ControlNumber(text);
        if (!number.IsWellFormed)
        {
            return Refuse("must be 14 digits, CCYYDDDNNNNNNN");
        }

        // A day that the year does not have runs over into another year.
        var isPossible = number.IssuedOn?.Year == number.Year;
        return isPossible
            ? new Tidied(text)
            : Refuse(
                $"starts with day {number.DayOfYear:000} of the year {number.Year:0000}, which is not a possible date"
            );
    }
}
