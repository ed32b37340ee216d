using System.Globalization;
using System.Text.RegularExpressions;
using Portal.Validation.Fields;

namespace Portal.Data.Sheets;

/// <summary>
/// Undoes what spreadsheets do to values, and refuses what they have destroyed. Some cells can be read only in the
/// light of the others, so it first looks at every number and date in the sheet.
/// </summary>
internal sealed partial class CellReader(bool usesSemicolons)
{
    private const string Advice = "Format the column as Text before entering or opening the data, and enter it again";

    private bool _sawDecimalComma = usesSemicolons;
    private bool _sawDecimalPoint;
    private bool _sawDayFirst;

    public int RowCount { get; private set; }

    /// <exception cref="SheetException">The sheet has no rows, or too many.</exception>
    public static CellReader Of(Sheet sheet, FieldAttribute?[] columns)
    {
        var reader = new CellReader(sheet.UsesSemicolons);
        foreach (var row in sheet.Rows())
        {
            reader.RowCount++;
            for (var column = 0; column < columns.Length; column++)
            {
                reader.Learn(row[column], columns[column]);
            }
        }

        return reader.RowCount > 0 ? reader : throw new SheetException(sheet.Header.Number, "The file has a header but no rows.");
    }

    /// <summary>The text to give the field, with a cause if the value cannot be known.</summary>
    public Tidied Read(Cell cell, FieldAttribute kind)
    {
        var text = Unguard(cell.Text.Trim());
        if (text.Length == 0)
        {
            return new Tidied("");
        }

        var isIdentifier = kind is not (NumberAttribute or DateAttribute or TextAttribute { Identifies: false });
        return text switch
        {
            "#N/A" or "#REF!" or "#VALUE!" or "#NAME?" or "#DIV/0!" or "#NUM!" or "#NULL!" => new(text, "holds a spreadsheet error instead of a value"),
            _ when cell.Kind == CellKind.Inexact => new(text, $"is a number cell with more than the 15 digits that a spreadsheet keeps, so its end is lost. {Advice}"),
            _ when (isIdentifier || kind is NumberAttribute) && Scientific().IsMatch(text) => new(text, $"was turned into scientific notation by a spreadsheet, so digits are lost. {Advice}"),
            _ when cell.Kind == CellKind.Date && kind is not (DateAttribute or TextAttribute { Identifies: false }) => new(text, $"was turned into a date by a spreadsheet. {Advice}"),
            _ when kind is TextAttribute { Identifies: true } && cell.Kind == CellKind.Text && Reformatted().IsMatch(text) => new(text, $"was formatted as an amount by a spreadsheet. {Advice}"),
            _ when kind is TextAttribute { Identifies: true } && cell.Kind == CellKind.Number => new(text, Notice: "is a number cell, so any leading zeros are gone; compare it with the source"),
            _ when kind is NumberAttribute && cell.Kind == CellKind.Text => ReadNumber(text),
            _ when kind is DateAttribute && cell.Kind != CellKind.Date => ReadDate(text),
            _ => new(text),
        };
    }

    private void Learn(Cell cell, FieldAttribute? kind)
    {
        var text = cell.Text.Trim();
        if (cell.Kind == CellKind.Text && kind is NumberAttribute)
        {
            _sawDecimalComma |= DecimalComma().IsMatch(text);
            _sawDecimalPoint |= DecimalPoint().IsMatch(text);
        }

        _sawDayFirst |= cell.Kind == CellKind.Text && kind is DateAttribute && text.Length > 0 && DateAttribute.IsDayFirst(text);
    }

    // ="0123" and '0123 are how exports keep leading zeros from a spreadsheet.
    private static string Unguard(string text) => text switch
    {
        ['=', '"', .. var inner, '"'] => inner,
        ['\'', >= '0' and <= '9', ..] when !text.Contains(' ', StringComparison.Ordinal) => text[1..],
        ['\'', '=' or '+' or '-' or '@', ..] => text[1..],
        _ => text,
    };

    private Tidied ReadNumber(string text) => OneMark().Match(text) switch
    {
        { Success: true } match when match.Groups[1].Value == "," && (_sawDecimalComma || !_sawDecimalPoint) =>
            new(text, "has a comma that could be a decimal comma or a thousands mark. Write it with no thousands mark and with a decimal point"),
        { Success: true } match when match.Groups[1].Value == "." && _sawDecimalComma && !_sawDecimalPoint =>
            new(text, "has a point that could be a thousands mark, in a file that seems to use decimal commas. Write it with no thousands mark, or add a zero after the decimals"),
        _ => new(text),
    };

    private Tidied ReadDate(string text)
    {
        if (text.Length == 5 && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var serial))
        {
            return new(DateAttribute.Format(DateOnly.FromDateTime(DateTime.FromOADate(serial))), Notice: "is a spreadsheet's day number, and is read as that date");
        }

        return _sawDayFirst && DayAndMonth().IsMatch(text) && DateAttribute.Parse(text) is { Day: <= 12 } date && date.Day != date.Month
            ? new(text, "could be a day-first date, as others in this file are. Write every date as MM-DD-CCYY")
            : new(text);
    }

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?[Ee][+-][0-9]+$|^[0-9][.,][0-9]+[Ee][0-9]+$")]
    private static partial Regex Scientific();

    [GeneratedRegex(@"^[0-9]{1,3}(,[0-9]{3})+(\.00?)?$|^[0-9]{4,}\.00?$")]
    private static partial Regex Reformatted();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}([.,])[0-9]{3}$")]
    private static partial Regex OneMark();

    [GeneratedRegex(@",([0-9]{1,2}|[0-9]{4,})$")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"\.([0-9]{1,2}|[0-9]{4,})$")]
    private static partial Regex DecimalPoint();

    [GeneratedRegex(@"^[0-9]{1,2}[-/ ][0-9]{1,2}[-/ ]")]
    private static partial Regex DayAndMonth();
}
