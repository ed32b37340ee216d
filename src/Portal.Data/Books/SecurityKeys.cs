using Portal.Data.Ledger;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Sections;

namespace Portal.Data.Books;

/// <summary>What makes a position, a restriction and an asset of a transfer the same holding.</summary>
internal static class SecurityKeys
{
    public const string Cash = "CASH";

    public static string OfCash(string currency) => $"{Cash} {(currency == "" ? Holdings.Dollars : currency)}";

    /// <param name="security">An ISIN, or an option's OCC symbol.</param>
    public static string Of(string security) =>
        SecurityIds.CusipOf(security) is { Length: > 0 } cusip ? cusip : security;

    /// <summary>Blank for an asset that names no security.</summary>
    public static string Of(AssetSection asset)
    {
        if (asset.Place.IsBalance)
        {
            return OfCash(asset.Currency);
        }

        var option = asset.Option;
        if (option.Symbol == "" || DateAttribute.FromStored(option.Expiration) is not { } expiration)
        {
            return SecurityIds.CusipOf(asset.Isin);
        }

        return new OccSymbol(
            option.Symbol,
            expiration,
            option.PutCall,
            option.StrikeInteger.PadLeft(5, '0'),
            option.StrikeDecimal.PadRight(3, '0')
        ).ToString();
    }
}
