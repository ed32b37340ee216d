using Portal.Data.Ledger;
using Portal.Validation.Codes;

namespace Portal.Data.Statistics;

/// <summary>One of DTCC's five report categories. What its own reports hold is not public.</summary>
/// <param name="Code">
/// DTCC's number for a firm's report; <paramref name="AggregateCode"/> is for the aggregate one.
/// </param>
internal sealed record Category(
    string Id,
    string Name,
    string Code,
    string AggregateCode,
    Func<TransferFacts, bool> Includes
)
{
    /// <summary>Its value is that of a transfer's funds, not of the whole account.</summary>
    public bool CountsOnlyFunds { get; init; }

    public static IReadOnlyList<Category> All { get; } =
    [
        new("BROKER_TO_BROKER", "ACATS (Broker to Broker Transfers)", "02152235", "02152291", each =>
            each.IsFull && !each.IsFree
        ),
        new("FREE_DELIVERY", "ACATS (Free Delivery)", "02152236", "02152305", each => each.IsFull && each.IsFree),
        new(
            "NON-STAND_BROKER_TO_BROKER",
            "ACATS Non-Standard Transfers (Broker to Broker)",
            "02152238",
            "02152306",
            each => each.IsNonstandard && !each.IsFree
        ),
        new("NON-STAND_FREE_DELIVERY", "ACATS Non-Standard Transfers (Free Delivery)", "02152239", "02152307", each =>
            each.IsNonstandard && each.IsFree
        ),
        new("MUTUAL_FUNDS", "ACATS Mutual Funds", "02152290", "02152308", each => each.HoldsFunds)
        {
            CountsOnlyFunds = true,
        },
    ];
}

/// <summary>What the statistics need of a <see cref="Transfer"/>.</summary>
/// <param name="Direction">Blank in an aggregate report.</param>
/// <param name="IsFree">A bank is a party.</param>
/// <param name="DaysToSettle">Business days from opening to settlement; null until it has settled.</param>
internal sealed record TransferFacts(
    TransferType Type,
    string Direction,
    string Contra,
    bool IsFree,
    bool HoldsFunds,
    RejectReason RejectCode,
    bool IsRejected,
    IReadOnlyList<Asset> Assets,
    int? DaysToSettle
)
{
    public bool IsFull => Type == TransferType.Full;

    public bool IsNonstandard => !IsFull && Type != TransferType.PositionTransferFund;
}
