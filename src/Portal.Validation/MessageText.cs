using System.Globalization;
using Portal.Validation.Fields;

namespace Portal;

/// <summary>Figures and quoted text in messages, the same in every server culture.</summary>
internal static class MessageText
{
    public static string Count(long count, string noun, string? plural = null) =>
        $"{Number(count)} {(count == 1 ? noun : plural ?? noun + "s")}";

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string Padded(long number, int digits) =>
        number.ToString(CultureInfo.InvariantCulture).PadLeft(digits, '0');

    /// <summary>A note of the portal's own, marked as cut where it is longer than that.</summary>
    public static string Within(string note, int length) => note.Length <= length ? note : note[..(length - 1)] + "…";

    /// <summary>Text from a file, whose control characters must not drive a terminal or break a line.</summary>
    public static string Printable(string text, char standIn)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        return string.Concat(text.Select(c => char.IsControl(c) ? standIn : c));
    }

    /// <summary>A file's name as it is stored. Of one that is too long, the end says the most.</summary>
    public static string FileName(string name) => string.Concat(name.Where(c => !char.IsControl(c)).TakeLast(255));

    public static string Time(TimeOnly time) => time.ToString("HH:mm", CultureInfo.InvariantCulture);

    public static string Date(DateOnly? date) => date is { } given ? DateAttribute.Format(given) : "";

    /// <summary>As dates stand in file names.</summary>
    public static string Yymmdd(DateOnly date) => date.ToString("yyMMdd", CultureInfo.InvariantCulture);

    /// <summary>Grouped in thousands, with every place that it has and at least that many.</summary>
    public static string Decimal(decimal? number, int places = 0) =>
        number?.ToString("#,0." + new string('0', places).PadRight(7, '#'), CultureInfo.InvariantCulture) ?? "";
}
