using System.Text.RegularExpressions;
using Portal.Validation.Fields;

namespace Portal.Files.Sheets;

/// <summary>What a heading says of its numbers besides their name, as in "Market Value (CAD)".</summary>
internal static partial class HeadingHints
{
    /// <summary>Stands for a currency that differs from row to row.</summary>
    public const string LocalCurrency = "a local currency";

    /// <summary>Null where it names none.</summary>
    public static string? CurrencyOf(string heading) =>
        Figures.CurrencyIn(HintOf(heading)) ?? (Local().IsMatch(HintOf(heading)) ? LocalCurrency : null);

    /// <summary>
    /// The currency in a title such as "All values in CAD"; null if no line above the header names one.
    /// </summary>
    public static string? CurrencyOf(IEnumerable<SheetRow> title) =>
        title
            .Select(TextOf)
            .SelectMany(text => CurrencyInTitle().Matches(text))
            .Select(match => Figures.CurrencyIn(match.Groups["name"].Value))
            .FirstOrDefault(currency => currency is not null);

    /// <exception cref="SheetException">A line above the header says that the figures are scaled.</exception>
    public static void RefuseScale(IEnumerable<SheetRow> title)
    {
        if (title.FirstOrDefault(row => ScaleInTitle().IsMatch(TextOf(row))) is { } scaled)
        {
            const string Message =
                "The title says that the figures are scaled. Write the whole figures, and take that out.";
            throw new SheetException(scaled.Number, Message);
        }
    }

    /// <exception cref="SheetException">The heading gives a scale, or a currency that cannot be applied.</exception>
    public static void RefuseUnits(SheetRow header, int column, FieldAttribute kind, bool takesCurrency)
    {
        var heading = header[column].Text.Trim();
        var hint = HintOf(heading);
        var isScaled =
            Scale().IsMatch(hint)
            || (hint.Contains('%', StringComparison.Ordinal) && kind.Percentage == Percentage.None);
        var cause = CurrencyOf(heading) switch
        {
            _ when isScaled => "gives a scale or a unit. Write the whole figures",
            not (null or "USD") when !takesCurrency => "names a currency that this field cannot carry. Write dollars",
            _ => null,
        };
        if (cause is not null)
        {
            var message = $"The heading \"{ColumnMap.Quote(heading)}\" {cause}, and take that out of the heading.";
            throw new SheetException(header.Number, message);
        }
    }

    private static string TextOf(SheetRow row) => string.Join(' ', row.Cells.Select(cell => cell.Text));

    // All that a column's name is found without: its brackets and its signs.
    private static string HintOf(string heading)
    {
        var bracket = heading.IndexOf('(', StringComparison.Ordinal) is > 0 and var start ? start : heading.Length;
        return string.Concat(heading[..bracket].Where(mark => !char.IsLetterOrDigit(mark))) + heading[bracket..];
    }

    [GeneratedRegex(
        @"000|\b(x ?\$?|per )?100s?\b|thousand|million|billion|hundred|cents|pence|\b(k|m|mm|mn|mil|mln|bn|lots)\b"
            + @"|\b(?:GBX|(?-i:GBp|ZAc))\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Scale();

    [GeneratedRegex(@"\b(local|native|lcl)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Local();

    [GeneratedRegex(@"(?:\b(?i:in|currency:?) +|\()(?<name>[A-Z]{3}\b|[A-Z]{1,3}\$|[€£])")]
    private static partial Regex CurrencyInTitle();

    [GeneratedRegex(
        @"\b(thousands|millions|billions)\b|(?<![0-9,.])000'?s\b|\$ ?'?000\b|\bin (cents|pence)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex ScaleInTitle();
}
