using System.Globalization;
using System.Text.RegularExpressions;

namespace Portal.Validation.Identifiers;

/// <summary>A whole option series as the OCC writes it: root, YYMMDD, C or P, and the strike in thousandths.</summary>
internal sealed partial record OccSymbol(
    string Root,
    DateOnly Expiration,
    string PutCall,
    string StrikeInteger,
    string StrikeDecimal
)
{
    private const string RootPattern = @"^(?:[-.]|O:)?(?<root>[A-Z][A-Z0-9]{0,5}?)";
    private const string Strike = @"\$?(?<whole>[0-9]{1,5})(?:\.(?<fraction>[0-9]{1,3}))?";
    private const string Right = "(?<right>CALL|PUT|C|P)";
    private const string EitherOrder = $"(?:{Strike} ?{Right}|{Right} ?{Strike})$";

    private static readonly string[] DateSpellings =
    [
        "M/d/yyyy",
        "M/d/yy",
        "yyyy-MM-dd",
        "MMM d yyyy",
        "MMM d yy",
        "MMM-d-yyyy",
        "dMMMyy",
        "d MMM yy",
        "d MMM yyyy",
    ];

    /// <summary>Reads the OCC's own spelling, and those of brokers' exports. Null for anything else.</summary>
    public static OccSymbol? Parse(string text)
    {
        var symbol = text.Trim().ToUpperInvariant();
        if (symbol.Length is < 9 or > 40)
        {
            return null;
        }

        return From(Official().Match(symbol), "yyMMdd")
            ?? From(Compact().Match(symbol), "yyMMdd")
            ?? From(Underscored().Match(symbol), "MMddyy")
            ?? From(Spaced().Match(symbol), DateSpellings);
    }

    public override string ToString() =>
        $"{Root, -6}{MessageText.Yymmdd(Expiration)}{PutCall}{StrikeInteger}{StrikeDecimal}";

    private static OccSymbol? From(Match match, params string[] dateSpellings)
    {
        var date = match.Groups["date"].Value.Replace("'", "", StringComparison.Ordinal);
        date = date.Replace(",", "", StringComparison.Ordinal);
        if (!DateOnly.TryParseExact(date, dateSpellings, CultureInfo.InvariantCulture, default, out var expiration))
        {
            return null;
        }

        // Two digits of a year are always this century's.
        return new OccSymbol(
            match.Groups["root"].Value,
            expiration.Year < 2000 ? expiration.AddYears(100) : expiration,
            match.Groups["right"].Value[..1],
            match.Groups["whole"].Value.PadLeft(5, '0'),
            match.Groups["fraction"].Value.PadRight(3, '0')
        );
    }

    // XMPL  270115C00152500
    [GeneratedRegex(
        @"^(?:[-.]|O:)?(?<root>[A-Z0-9]{1,6})\s*(?<date>[0-9]{6})(?<right>[CP])"
            + "(?<whole>[0-9]{5})(?<fraction>[0-9]{3})$"
    )]
    private static partial Regex Official();

    // -XMPL270115C152.5. Five digits with no point could be thousandths that have lost their zeros.
    [GeneratedRegex(RootPattern + @"\s*(?<date>[0-9]{6})(?<right>[CP])(?![0-9]{5}$)" + Strike + "$")]
    private static partial Regex Compact();

    // XMPL_011527C152.5
    [GeneratedRegex(RootPattern + "_(?<date>[0-9]{6})(?<right>[CP])" + Strike + "$")]
    private static partial Regex Underscored();

    // XMPL 01/15/2027 152.50 C, or XMPL Jan 15 '27 $152.50 Call
    [GeneratedRegex(RootPattern + " +(?<date>.{6,12}?) +" + EitherOrder)]
    private static partial Regex Spaced();
}
