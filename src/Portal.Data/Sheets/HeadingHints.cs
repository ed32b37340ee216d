using System.Text.RegularExpressions;
using Portal.Validation.Fields;

namespace Portal.Data.Sheets;

/// <summary>What a heading says of its numbers besides their name, as in "Market Value (CAD)".</summary>
internal static partial class HeadingHints
{
    /// <summary>Null where it names none.</summary>
    public static string? CurrencyOf(string heading) => Figures.CurrencyIn(HintOf(heading));

    /// <exception cref="SheetException">The heading gives a scale, or a currency that cannot be applied.</exception>
    public static void RefuseUnits(SheetRow header, int column, FieldAttribute kind, bool takesCurrency)
    {
        var heading = header[column].Text.Trim();
        var hint = HintOf(heading);
        var isScaled = Scale().IsMatch(hint) || (hint.Contains('%', StringComparison.Ordinal) && kind.Percentage == Percentage.None);
        var cause = Figures.CurrencyIn(hint) switch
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

    // All that a column's name is found without: its brackets and its signs.
    private static string HintOf(string heading)
    {
        var bracket = heading.IndexOf('(', StringComparison.Ordinal) is > 0 and var start ? start : heading.Length;
        return string.Concat(heading[..bracket].Where(mark => !char.IsLetterOrDigit(mark))) + heading[bracket..];
    }

    [GeneratedRegex(
        @"000|\b(x ?\$?|per )?100s?\b|thousand|million|billion|hundred|cents|pence|\b(k|m|mm|mn|mil|mln|bn|lots)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Scale();
}
