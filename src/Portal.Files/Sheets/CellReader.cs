using System.Globalization;
using System.Text.RegularExpressions;
using Portal.Validation.Fields;

namespace Portal.Files.Sheets;

/// <summary>
/// Undoes what spreadsheets do to values, and refuses what they have destroyed. Some cells can be read only in the
/// light of the others, so it first looks at every number and date in the sheet.
/// </summary>
internal sealed partial class CellReader(char? separator)
{
    private const string Advice = "Format the column as Text before entering or opening the data, and enter it again";

    // A spreadsheet writes semicolons where the comma is the decimal mark, and commas where the point is.
    private bool _sawDecimalComma = separator == ';';
    private bool _sawDecimalPoint;
    private bool _sawThousandsComma = separator == ',';
    private bool _sawDayFirst;

    public void Learn(Cell cell, FieldAttribute? kind)
    {
        var text = cell.Text.Trim();
        if (cell.Kind == CellKind.Text && kind is NumberAttribute)
        {
            var figure = NumberAttribute.WithoutMinus(text) ?? text;
            _sawDecimalComma |= DecimalComma().IsMatch(figure);
            _sawDecimalPoint |= DecimalPoint().IsMatch(figure);
            _sawThousandsComma |= ThousandsComma().IsMatch(figure);
        }

        _sawDayFirst |=
            cell.Kind == CellKind.Text && kind is DateAttribute && text != "" && DateAttribute.IsDayFirst(text);
    }

    /// <summary>The text to give the field, with a cause if the value cannot be known.</summary>
    public Tidied Read(Cell cell, FieldAttribute kind)
    {
        var text = Unguard(cell.Text.Trim());
        if (MeansNothing(text, kind))
        {
            return new Tidied("");
        }

        if (WhyLost(cell, text, kind) is { } cause)
        {
            return new Tidied(text, cause);
        }

        var read = ReadValue(cell, text, kind);
        return kind is NumberAttribute && cell.Address is { } merged
            ? read with
            {
                Notice = $"repeats the merged cell {merged}, so it counts once for each row",
            }
            : read;
    }

    private static bool IsProse(FieldAttribute kind) => kind is TextAttribute { Identifies: false };

    // Reports draw dashes, and price lists a point, where there is no value.
    private static bool MeansNothing(string text, FieldAttribute kind) =>
        text switch
        {
            "" or "--" or "---" or "\u2014" => true,
            "-" or "\u2013" => !IsProse(kind),
            "." or "N/A" or "n/a" => kind is NumberAttribute,
            _ => false,
        };

    private static string? WhyLost(Cell cell, string text, FieldAttribute kind) =>
        text switch
        {
            _ when cell.Kind == CellKind.Uncalculated =>
                $"is a formula, in cell {cell.Address}, whose result was not saved. Open the file in "
                    + "Excel, and save it again",
            "#N/A" or "#REF!" or "#VALUE!" or "#NAME?" or "#DIV/0!" or "#NUM!" or "#NULL!" =>
                "holds a spreadsheet error instead of a value",
            "\"" or "''" or "\u3003" or "\u201D" => "is a ditto mark. Write the value itself",
            _ when cell.Kind == CellKind.Inexact =>
                $"is a number cell with more than the 15 digits that a spreadsheet keeps, so its end is lost. {Advice}",
            _ when kind is DateAttribute || IsProse(kind) => null,
            _ when Scientific().IsMatch(text) =>
                $"was turned into scientific notation by a spreadsheet, so digits are lost. {Advice}",
            _ when cell.Kind == CellKind.Date => $"was turned into a date by a spreadsheet. {Advice}",
            _ when kind is TextAttribute && cell.Kind == CellKind.Text && Reformatted().IsMatch(text) =>
                $"was formatted as an amount by a spreadsheet. {Advice}",
            _ when kind is MonthsAttribute && cell.Kind == CellKind.Number && text.Length < kind.Length =>
                $"is a number cell, so any leading zeros are gone. {Advice}",
            _ => null,
        };

    // Zeros and hyphens that a field of digits would have anyway need no word.
    private static Tidied AsShown(string text, string shown, FieldAttribute kind)
    {
        var isPlain = kind is not TextAttribute && shown.All(mark => char.IsAsciiDigit(mark) || mark == '-');
        var notice = "is read as the cell shows it, with what its format adds";
        return new Tidied(shown, Notice: isPlain || shown == text ? null : notice);
    }

    private Tidied ReadValue(Cell cell, string text, FieldAttribute kind) =>
        kind switch
        {
            NumberAttribute or DigitsAttribute when text.EndsWith('%') => Figures.ReadPercentage(cell, kind),
            NumberAttribute number when cell.Kind == CellKind.Number => Figures.ReadNumberCell(cell, number),
            NumberAttribute => ReadNumber(text),
            _ when cell is { Kind: CellKind.Patterned, Shown: { } shown } => AsShown(text, shown, kind),
            TextAttribute { Identifies: true } when cell.Kind == CellKind.Number => new(
                text,
                Notice: "is a number cell, so any leading zeros are gone; compare it with the source"
            ),
            DateAttribute when cell.Kind != CellKind.Date => ReadDate(text),

            // A program that holds whole numbers as floats writes them so.
            TaxIdAttribute or DigitsAttribute or ControlNumberAttribute or ZipAttribute when Float().IsMatch(text) =>
                new(text[..text.IndexOf('.', StringComparison.Ordinal)]),
            _ => new(text),
        };

    // ="0123" and '0123 are how exports keep leading zeros from a spreadsheet.
    private static string Unguard(string text) =>
        text switch
        {
            ['=', '"', .. var inner, '"'] => inner,
            ['\'', >= '0' and <= '9', ..] when !text.Contains(' ', StringComparison.Ordinal) => text[1..],
            ['\'', '=' or '+' or '-' or '@', ..] => text[1..],
            _ => text,
        };

    private Tidied ReadNumber(string text)
    {
        var mark = OneMark().Match(NumberAttribute.WithoutMinus(text) ?? text).Groups[1].Value;
        if (mark == "," && (_sawDecimalComma || !(_sawDecimalPoint || _sawThousandsComma)))
        {
            return new(
                text,
                "has a comma that could be a decimal comma or a thousands mark. "
                    + "Write it with no thousands mark and with a decimal point"
            );
        }

        if (mark == "." && _sawDecimalComma && !_sawDecimalPoint)
        {
            return new(
                text,
                "has a point that could be a thousands mark, in a file that seems to use decimal commas. "
                    + "Write it with no thousands mark, or add a zero after the decimals"
            );
        }

        return new(text);
    }

    private Tidied ReadDate(string text)
    {
        if (text.Length == 5 && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var serial))
        {
            return new(
                DateAttribute.Format(DateOnly.FromDateTime(DateTime.FromOADate(serial))),
                Notice: "is a spreadsheet's day number, and is read as that date"
            );
        }

        var isAmbiguous =
            _sawDayFirst
            && DayAndMonth().IsMatch(text)
            && DateAttribute.Parse(text) is { Day: <= 12 } date
            && date.Day != date.Month;
        return isAmbiguous
            ? new(text, "could be a day-first date, as others in this file are. Write every date as MM-DD-CCYY")
            : new(text);
    }

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?[Ee][+-][0-9]+$|^[0-9][.,][0-9]+[Ee][0-9]+$")]
    private static partial Regex Scientific();

    [GeneratedRegex(@"^[0-9]{1,3}(,[0-9]{3})+(\.00?)?$|^[0-9]{4,}\.00?$")]
    private static partial Regex Reformatted();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}([.,])[0-9]{3}$")]
    private static partial Regex OneMark();

    [GeneratedRegex(@"^\$ ?[0-9]{1,3},[0-9]{3}|,[0-9]{3}[,.]")]
    private static partial Regex ThousandsComma();

    [GeneratedRegex(@"^[0-9]+\.0$")]
    private static partial Regex Float();

    [GeneratedRegex(@",([0-9]{1,2}|[0-9]{4,})$")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"\.([0-9]{1,2}|[0-9]{4,})$")]
    private static partial Regex DecimalPoint();

    [GeneratedRegex(@"^[0-9]{1,2}[-/ ][0-9]{1,2}[-/ ]")]
    private static partial Regex DayAndMonth();
}
