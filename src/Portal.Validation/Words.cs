using System.Globalization;
using Portal.Validation.Fields;

namespace Portal;

/// <summary>Figures in messages, the same in every server culture.</summary>
internal static class Words
{
    public static string Count(long count, string noun, string? plural = null) => $"{Number(count)} {(count == 1 ? noun : plural ?? noun + "s")}";

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string Padded(long number, int digits) => number.ToString(CultureInfo.InvariantCulture).PadLeft(digits, '0');

    public static string Time(TimeOnly time) => time.ToString("HH:mm", CultureInfo.InvariantCulture);

    public static string Date(DateOnly? date) => date is { } given ? DateAttribute.Format(given) : "";

    /// <summary>As dates stand in file names.</summary>
    public static string Yymmdd(DateOnly date) => date.ToString("yyMMdd", CultureInfo.InvariantCulture);

    /// <summary>Grouped in thousands, with every place that it has and at least that many.</summary>
    public static string Decimal(decimal? number, int places = 0) =>
        number?.ToString("#,0." + new string('0', places).PadRight(7, '#'), CultureInfo.InvariantCulture) ?? "";
}
