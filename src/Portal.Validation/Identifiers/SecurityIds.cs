using System.Text.RegularExpressions;

namespace Portal.Validation.Identifiers;

/// <summary>A security is the nine characters inside its ISIN, whichever country stands before them.</summary>
internal static partial class SecurityIds
{
    /// <summary>Those nine characters; blank for anything that is no ISIN.</summary>
    public static string CusipOf(string isin) => isin.Length is 11 or 12 ? isin[2..11] : "";

    public static bool AreSame(string isin, string other) =>
        isin == other || (CusipOf(isin) is not "" and var cusip && cusip == CusipOf(other));

    /// <summary>The country that a CUSIP is given when nothing says otherwise.</summary>
    public static bool IsFiledUnderUs(string isin) => isin.StartsWith("US", StringComparison.Ordinal);

    public static string UsIsinOf(string cusip) => $"US{cusip}{CheckDigits.Isin("US" + cusip)}";

    /// <summary>
    /// Whether a CUSIP, as <see cref="UsIsinOf"/> gives it, can belong to that ISIN. Only the United States and Canada
    /// always build their ISINs from CUSIPs.
    /// </summary>
    public static bool MayBelongTo(string cusipAsIsin, string isin) =>
        AreSame(cusipAsIsin, isin) || !(IsFiledUnderUs(isin) || isin.StartsWith("CA", StringComparison.Ordinal));

    /// <summary>The ticker in capitals, with a point before its class; null for text that is none.</summary>
    public static string? TickerOf(string text)
    {
        // Brokers mark a sweep fund with asterisks.
        var ticker = text.Trim().TrimEnd('*').ToUpperInvariant();
        return Ticker().IsMatch(ticker) ? ClassMark().Replace(ticker, ".") : null;
    }

    [GeneratedRegex("^[A-Z]{1,6}([-./ ][A-Z]{1,3})?$")]
    private static partial Regex Ticker();

    [GeneratedRegex("[-/ ]")]
    private static partial Regex ClassMark();
}
