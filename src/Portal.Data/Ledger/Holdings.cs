namespace Portal.Data.Ledger;

/// <summary>What some assets come to in one currency. Short is negative, as is a cash debit.</summary>
internal sealed record Holdings(string Currency, decimal Long, decimal Short, decimal Cash)
{
    public const string Dollars = "USD";

    public decimal Net => Long + Short + Cash;

    public Holdings Negated => new(Currency, -Long, -Short, -Cash);

    /// <summary>Dollars first. Memo lines, and assets that have left the transfer, count for nothing.</summary>
    public static List<Holdings> Of(IEnumerable<Asset> assets) =>
        [
            .. assets
                .Where(Counts)
                .GroupBy(asset => asset.CurrencyCode)
                .Select(InOneCurrency)
                .OrderBy(each => each.Currency != Dollars)
                .ThenBy(each => each.Currency, StringComparer.Ordinal),
        ];

    public static bool Counts(Asset asset) => !asset.IsGone && !asset.IsMemo;

    /// <summary>Such as "USD 1,500.25 and GBP 450.00".</summary>
    public static string Describe(IEnumerable<Holdings> holdings) =>
        string.Join(
            " and ",
            holdings.Select(each => $"{each.Currency} {MessageText.Decimal(each.Net, 2)}").DefaultIfEmpty("USD 0.00")
        );

    private static Holdings InOneCurrency(IGrouping<string, Asset> assets)
    {
        decimal Sum(Func<Asset, bool> includes) => assets.Where(includes).Sum(asset => asset.SignedAmount ?? 0);

        return new Holdings(
            assets.Key,
            Long: Sum(asset => !asset.Settling.IsBalance && !asset.IsOwed),
            Short: Sum(asset => !asset.Settling.IsBalance && asset.IsOwed),
            Cash: Sum(asset => asset.Settling.IsBalance)
        );
    }
}
