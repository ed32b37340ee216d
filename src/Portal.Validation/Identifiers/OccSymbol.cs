using System.Globalization;
using System.Text.RegularExpressions;

namespace Portal.Validation.Identifiers;

/// <summary>A whole option series as the OCC writes it: root, YYMMDD, C or P, and the strike in thousandths.</summary>
internal sealed partial record OccSymbol(string Root, DateOnly Expiration, string PutCall, string StrikeInteger, string StrikeDecimal)
{
    public static OccSymbol? Parse(string text)
    {
        var match = Pattern().Match(text.Trim().ToUpperInvariant());
        return match.Success
            && DateOnly.TryParseExact("20" + match.Groups[2].Value, "yyyyMMdd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var expiration)
            ? new OccSymbol(match.Groups[1].Value, expiration, match.Groups[3].Value, match.Groups[4].Value, match.Groups[5].Value)
            : null;
    }

    public override string ToString() => $"{Root,-6}{Words.Yymmdd(Expiration)}{PutCall}{StrikeInteger}{StrikeDecimal}";

    [GeneratedRegex(@"^([A-Z0-9]{1,6})\s*([0-9]{6})([CP])([0-9]{5})([0-9]{3})$")]
    private static partial Regex Pattern();
}
