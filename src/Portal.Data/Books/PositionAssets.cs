using System.Globalization;
using Portal.Data.Ledger;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Data.Books;

/// <summary>Puts a position into the fields of an asset.</summary>
internal static class PositionAssets
{
    // The commonest. Any other option without a category is taken for an equity option, and the proposal says so.
    private static readonly string[] IndexRoots =
    [
        "SPX",
        "SPXW",
        "XSP",
        "NDX",
        "NDXP",
        "RUT",
        "RUTW",
        "VIX",
        "VIXW",
        "OEX",
        "XEO",
        "DJX",
    ];

    /// <summary>Why the position cannot be sent as the books have it; null if nothing is known against it.</summary>
    public static string? FaultOf(Position position) =>
        position switch
        {
            { IsCash: true, Quantity: not (null or 0) } when position.Quantity != position.Value =>
                "has a quantity that is not its value",
            { IsCash: true } => null,
            { Quantity: 0 } => "has a value but no quantity",
            { Quantity: > 0, Value: < 0 } => "is long, but has a negative value",
            { Quantity: > 0 } when position.Row[BookColumns.CashMarginShort] == "S" =>
                "is in the short account, but its quantity is not negative",
            { Entry.Category.Code: not (null or "") } when position.Category.IsFund != position.Entry.Category.IsFund =>
                $"is {position.Category} in the books, and {position.Entry.Category} in the asset master",
            { Option.Root: var root }
                when IndexRoots.Contains(root) && position.Row[BookColumns.OptionCategory] == "" =>
                "looks like an index option, and has no Option Category",
            _ when position.Category == AssetCategory.None => "has no Asset Category, in the books or the asset master",
            { Description: "" } => "has no description, in the books or the asset master",
            _ => null,
        };

    /// <summary>Adds it to the transaction.</summary>
    public static AssetSection Add(Transaction transaction, Position position)
    {
        var index = transaction.Add(Repeats.PerAsset);
        var asset = transaction.Assets[index];
        asset.Settling = PlaceOf(position).Code;
        asset.Description = position.Description;
        asset.Currency = position.Currency;
        asset.Position = position.IsOwed ? PositionCodes.Short : PositionCodes.Long;
        asset.Amount = Figure(position.Value);
        if (position.Option is { } option)
        {
            FillOption(asset, option, position.IsOwed);
        }
        else if (!position.IsCash)
        {
            asset.Isin = position.Security;
        }

        if (!position.IsCash)
        {
            asset.Category = position.Category.Code;
            asset.Quantity = Figure(position.Quantity ?? 0);
        }
        else if (asset.Place == SettlingPlace.ForeignCurrency)
        {
            asset.Category = AssetCategory.ForeignCurrency.Code;
        }

        foreach (var (column, field) in BookColumns.OfAsset)
        {
            if (position.Row[column] is { Length: > 0 } value)
            {
                transaction[field.At(index)] = value;
            }
        }

        return asset;
    }

    private static string Figure(decimal figure) =>
        Math.Abs(figure).ToString("0.##########", CultureInfo.InvariantCulture);

    private static SettlingPlace PlaceOf(Position position) =>
        position switch
        {
            { IsCash: true, Currency: not Holdings.Dollars } => SettlingPlace.ForeignCurrency,
            { IsCash: true } => position.IsOwed ? SettlingPlace.CashDebit : SettlingPlace.CashCredit,
            { Option: not null } => SettlingPlace.Option,
            { Category.IsFund: true } => SettlingPlace.FundServ,
            _ when position.Category == AssetCategory.Annuity => SettlingPlace.Ips,
            _ => SettlingPlace.SystemGenerated,
        };

    private static void FillOption(AssetSection asset, OccSymbol series, bool isShort)
    {
        asset.OptionCategory = OptionCategories.Equity;
        asset.Option.Symbol = series.Root;
        asset.Option.Expiration = MessageText.Date(series.Expiration);
        asset.Option.PutCall = series.PutCall;
        asset.Option.StrikeInteger = series.StrikeInteger;
        asset.Option.StrikeDecimal = series.StrikeDecimal;
        asset.Option.BuySell = isShort ? OptionTrades.Buy : OptionTrades.Sell;
    }
}
