using System.Globalization;
using System.Text.RegularExpressions;
using ExcelDataReader;
using ExcelNumberFormat;
using Portal.Validation.Fields;

namespace Portal.Files.Sheets;

/// <summary>Reads a workbook's cell as its value, and as what its format shows.</summary>
internal sealed partial class CellFormats
{
    // A spreadsheet keeps fifteen digits, and turns any after them into zeros.
    private const double Exact = 1e15;

    private readonly Dictionary<string, Format> _formats = [];

    public Cell Read(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => new Cell(reader.GetCellError(column) is null ? "" : "#VALUE!"),
            DateTime date => new Cell(DateAttribute.Format(DateOnly.FromDateTime(date)), CellKind.Date),
            TimeSpan time => new Cell(time.ToString(), CellKind.Date),
            bool flag => new Cell(flag ? "Yes" : "No"),
            string text => ReadText(text, FormatOf(reader, column)),
            var number => ReadNumber(Convert.ToDouble(number, CultureInfo.InvariantCulture), FormatOf(reader, column)),
        };

    private static Cell ReadText(string text, Format? format)
    {
        var shown = format is { HasText: true } ? format.Show(text) : "";
        return shown == "" || shown == text.Trim()
            ? new Cell(text)
            : new Cell(text, CellKind.Patterned) { Shown = shown };
    }

    private static Cell ReadNumber(double number, Format? format)
    {
        if (!(Math.Abs(number) < Exact))
        {
            return new Cell(number.ToString("G15", CultureInfo.InvariantCulture), CellKind.Inexact);
        }

        // The cast keeps the fifteen digits that the spreadsheet shows, not the binary noise behind them.
        var value = (decimal)number;
        var isPercentage = format?.IsPercentage == true;
        var text = (isPercentage ? value * 100 : value).ToString(
            "0.############################",
            CultureInfo.InvariantCulture
        );
        var kind = format?.IsPattern == true && text.All(char.IsAsciiDigit) ? CellKind.Patterned : CellKind.Number;
        return new Cell(isPercentage ? text + "%" : text, kind) { Shown = format?.Show(number) };
    }

    private Format? FormatOf(IExcelDataReader reader, int column)
    {
        var code = reader.GetNumberFormatString(column, CultureInfo.InvariantCulture);
        if (code is null or "" or "General" or "@" or "0")
        {
            return null;
        }

        if (!_formats.TryGetValue(code, out var format))
        {
            format = new Format(code);
            _formats[code] = format;
        }

        return format;
    }

    // Excel shows a bare $ for every country's dollar or peso, and keeps the country in the format alone.
    private static string SignOf(string locale) =>
        locale.ToUpperInvariant().TrimStart('0') switch
        {
            "409" or "540A" or "EN-US" or "ES-US" => "\"$\"",
            "1009" or "C0C" or "EN-CA" or "FR-CA" => "\"CA$\"",
            "C09" or "EN-AU" => "\"AU$\"",
            _ => "\"X$\"",
        };

    [GeneratedRegex(@"\[\$\$-(?<locale>[0-9A-Za-z-]+)\]")]
    private static partial Regex LocalDollar();

    // Quoted text, an escaped character, padding, and a colour, condition or locale in brackets.
    [GeneratedRegex(@"""[^""]*""|[\\_*].|\[[^\]]*\]")]
    private static partial Regex Literals();

    [GeneratedRegex(@"^[0#]*0[-0# ()A-DF-Z]*$|^[-( A-DF-Z]+[0#][-0# ()A-DF-Z]*$|^#[-0# ()]*#$")]
    private static partial Regex DigitPattern();

    private sealed class Format
    {
        private readonly NumberFormat _format;

        public Format(string code)
        {
            _format = new NumberFormat(LocalDollar().Replace(code, match => SignOf(match.Groups["locale"].Value)));
            var sections = Literals().Replace(code, "").Split(';');
            IsPercentage = sections[0].Contains('%', StringComparison.Ordinal);
            IsPattern = sections[0].Count(mark => mark is '0' or '#') > 1 && DigitPattern().IsMatch(sections[0]);
            IsPattern |= sections[0] == "0" && code.Contains('"', StringComparison.Ordinal);
            HasText = code.Contains('@', StringComparison.Ordinal);
        }

        public bool IsPercentage { get; }

        /// <summary>Digits and literal text only: no decimal point, grouping or exponent.</summary>
        public bool IsPattern { get; }

        public bool HasText { get; }

        public string Show(object value) => _format.Format(value, CultureInfo.InvariantCulture).Trim();
    }
}
