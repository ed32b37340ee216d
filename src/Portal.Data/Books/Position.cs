using Portal.Data.Ledger;
using Portal.Data.Masters;
using Portal.Validation.Codes;
using Portal.Validation.Identifiers;

namespace Portal.Data.Books;

/// <summary>A holding as the firm's books have it, with what the asset master supplies.</summary>
/// <param name="Entry">Null if the master lacks it.</param>
internal sealed record Position(BookRow Row, Security? Entry)
{
    /// <summary>An ISIN, an option's OCC symbol, or CASH.</summary>
    public string Security { get; } =
        Entry is not null && SecurityIds.IsFiledUnderUs(Row[BookColumns.Security])
            ? Entry.Id
            : Row[BookColumns.Security];

    /// <summary>Negative for a short position; null for cash.</summary>
    public decimal? Quantity { get; init; } = Row.Number(BookColumns.Quantity);

    public decimal Value { get; init; } = Row.Number(BookColumns.Value) ?? 0;

    public string Currency => Row[BookColumns.Currency] is { Length: > 0 } given ? given : Holdings.Dollars;

    public bool IsCash => Security == SecurityKeys.Cash;

    public OccSymbol? Option => OccSymbol.Parse(Security);

    public string Key => IsCash ? SecurityKeys.OfCash(Currency) : SecurityKeys.Of(Security);

    public bool IsOwed => IsCash ? Value < 0 : Quantity < 0;

    public bool IsEmpty => Value == 0 && (Quantity ?? 0) == 0;

    public AssetCategory Category =>
        Row[BookColumns.Category] switch
        {
            { Length: > 0 } given => new(given),
            _ when Option is not null => AssetCategory.Option,
            _ => Entry?.Category ?? AssetCategory.None,
        };

    public string Description =>
        Row[BookColumns.Description] switch
        {
            { Length: > 0 } given => given,
            _ when Entry is { Description: not "" } => Entry.Description,
            _ when IsCash => "CASH BALANCE",
            _ => Option is null ? "" : Security,
        };

    /// <summary>As a message names it.</summary>
    public string Name => Description == "" ? Security : Description;
}
