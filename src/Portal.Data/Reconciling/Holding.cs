using Portal.Data.Books;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Validation.Codes;

namespace Portal.Data.Reconciling;

/// <summary>All that an account or a transfer has of one security or currency.</summary>
/// <param name="Size">The quantity or, for cash, the amount. Negative for what is owed.</param>
internal sealed record Holding(
    string Key,
    string Security,
    string Description,
    AssetCategory Category,
    string Currency,
    decimal Size,
    decimal Value
)
{
    /// <summary>The transfer's first asset of it; null for an account's.</summary>
    public Asset? Asset { get; init; }

    public bool IsCash => Security == SecurityKeys.Cash;

    public static Dictionary<string, Holding> Of(IEnumerable<Position> positions) =>
        Sum(
            positions.Select(each => new Holding(
                each.Key,
                each.Security,
                each.Name,
                each.Category,
                each.Currency,
                each.IsCash ? each.Value : each.Quantity ?? 0,
                each.Value
            ))
        );

    /// <summary>An asset that names no security is left out, since the books cannot be asked for it.</summary>
    public static Dictionary<string, Holding> Of(IEnumerable<Asset> assets, Transfers transfers) =>
        Sum(
            assets.Select(asset => Of(asset, SecurityKeys.Of(transfers.SectionOf(asset)))).Where(each => each.Key != "")
        );

    private static Holding Of(Asset asset, string key)
    {
        var isCash = asset.Settling.IsBalance;
        var security = key == asset.Cusip ? asset.Security : key;
        var size = isCash ? asset.SignedAmount : asset.SignedQuantity;
        return new Holding(
            key,
            isCash ? SecurityKeys.Cash : security,
            asset.Description,
            asset.Category,
            asset.CurrencyCode,
            size ?? 0,
            asset.SignedAmount ?? 0
        )
        {
            Asset = asset,
        };
    }

    private static Dictionary<string, Holding> Sum(IEnumerable<Holding> lots) =>
        lots.GroupBy(lot => lot.Key)
            .Select(same => same.First() with { Size = same.Sum(lot => lot.Size), Value = same.Sum(lot => lot.Value) })
            .Where(each => each.Size != 0)
            .ToDictionary(each => each.Key);
}

internal static class HoldingExtensions
{
    public static decimal SizeOf(this Dictionary<string, Holding> holdings, string key) =>
        holdings.GetValueOrDefault(key)?.Size ?? 0;
}
