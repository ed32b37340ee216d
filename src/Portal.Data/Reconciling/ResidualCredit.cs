using Portal.Data.Books;
using Portal.Data.Cases;
using Portal.Data.Entry;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Data.Reconciling;

/// <summary>One of the firm's Residual Credits, whether it was keyed here or sent by another system.</summary>
/// <param name="Item">Null if it was not sent from here.</param>
/// <param name="Transfer">Null until ACATS has answered it.</param>
internal sealed record ResidualCredit(Item? Item, Transfer? Transfer)
{
    /// <summary>What it carries, by the key of each security or currency, where that is needed.</summary>
    public Dictionary<string, decimal> Sizes { get; init; } = [];

    /// <summary>What an arrival that it carries has as its ForwardedBy and ForwardedIn.</summary>
    public (long? ItemId, string ControlNumber) Link => Item is null ? (null, Transfer!.ControlNumber) : (Item.Id, "");

    public Forwarding Forwarding =>
        this switch
        {
            { Item.State: ItemState.Deleted } or { Item.Outcome: Outcome.Rejected } => Forwarding.None,
            { Transfer.Status.HasEndedUnsettled: true } => Forwarding.None,

            // It was returned to pending, and its copy stands for it.
            { Item: { Outcome: Outcome.Unanswered, AnsweredRecords: > 0 } } => Forwarding.None,
            { Item.State: ItemState.Pending } => Forwarding.Keyed,
            { Item.Outcome: Outcome.Unanswered } => Forwarding.Sent,
            _ => Forwarding.Accepted,
        };

    /// <summary>Null until that is certain.</summary>
    public DateOnly? SettlesOn => Transfer?.Status == TransferStatus.SettleClose ? Transfer.SettlementDate : null;

    /// <param name="keys">Those by which the items are chosen. With none, nothing is asked.</param>
    public static Task<List<ResidualCredit>> OfItemsAsync<TKey>(
        PortalDb db,
        IQueryable<Item> items,
        IReadOnlyCollection<TKey> keys
    ) =>
        (
            from item in items
            from transfer in db
                .Transfers.Where(row => row.Participant == item.Participant && row.ControlNumber == item.ControlNumber)
                .DefaultIfEmpty()
            orderby item.Id
            select new ResidualCredit(item, transfer)
        )
            .AsNoTracking()
            .ToListIfAnyAsync(keys);

    /// <summary>What a transaction carries: of cash its amount, and of anything else its quantity.</summary>
    public static Dictionary<string, decimal> SizesOf(Transaction credit) =>
        credit
            .Assets.GroupBy(SecurityKeys.Of)
            .Where(same => same.Key != "")
            .ToDictionary(same => same.Key, same => same.Sum(SizeOf));

    public bool Carries(CaseTask task) => (task.ForwardedBy, task.ForwardedIn) == Link;

    private static decimal SizeOf(AssetSection asset) =>
        NumberAttribute.Parse(asset.Place.IsBalance ? asset.Amount : asset.Quantity) ?? 0;
}
