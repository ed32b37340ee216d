using System.Linq.Expressions;
using Portal.Data.Entry;
using Portal.Data.Ledger;
using Portal.Data.Masters;
using Portal.Data.Storage;
using Portal.Validation.Transactions;

namespace Portal.Data.Checks;

/// <summary>An item that ACATS has not acted on yet.</summary>
internal sealed record UnansweredItem(
    long Id,
    string Product,
    ItemState State,
    string ControlNumber,
    string AssetSequence,
    string Deliverer,
    string DelivererAccount
);

/// <summary>
/// What the masters, the ledger and the other items say about some transactions, fetched once for all of them.
/// </summary>
internal sealed record ValidationLookups(
    Dictionary<string, Participant>? Participants,
    ILookup<string, Security> SecuritiesByCusip,
    Dictionary<string, Transfer> Transfers,
    Dictionary<(string Control, string Sequence), Asset> Assets,
    ILookup<string, Asset> AssetsByControl,
    ILookup<string, Transfer> FollowUpsByEarlierControl,
    ILookup<string, UnansweredItem> UnansweredByControl,
    ILookup<string, UnansweredItem> UnansweredByAccount
)
{
    public static async Task<ValidationLookups> LoadAsync(
        PortalDb db,
        string firm,
        IReadOnlyCollection<Transaction> inputs
    )
    {
        string[] Distinct(Func<Transaction, IEnumerable<string>> values) =>
            [.. inputs.SelectMany(values).Where(value => value != "").Distinct()];

        var firms = Distinct(input => [input.Receiver, input.Deliverer]);
        var isins = Distinct(input => input.Assets.Select(asset => asset.Isin));
        var controls = Distinct(input => [input.Transfer.ControlNumber, input.Transfer.AssociatedControlNumber]);
        var earlier = Distinct(input => [input.Transfer.AssociatedControlNumber]);
        var accounts = Distinct(input =>
            input.Product.OpensTransfer ? [input.Transfer.DelivererAccount.ToUpperInvariant()] : []
        );

        var own = db.Transfers.Where(row => row.Participant == firm);
        var transfers = await own.Where(row => EF.Parameter(controls).Contains(row.ControlNumber))
            .ToListIfAnyAsync(controls);
        var followUps = await own.Where(row => EF.Parameter(earlier).Contains(row.AssociatedControlNumber))
            .ToListIfAnyAsync(earlier);
        var withAssets = controls.Union(followUps.Select(row => row.ControlNumber)).ToArray();
        var assets = await db
            .Assets.Where(row => row.Participant == firm && EF.Parameter(withAssets).Contains(row.ControlNumber))
            .ToListIfAnyAsync(withAssets);
        var securities = await db.Securities.SameAs(isins).ToListIfAnyAsync(isins);
        var byControl = await UnansweredAsync(db, firm, controls, item =>
            EF.Parameter(controls).Contains(item.ControlNumber)
        );
        var byAccount = await UnansweredAsync(db, firm, accounts, item =>
            EF.Parameter(accounts).Contains(item.DelivererAccount)
        );

        return new ValidationLookups(
            await ParticipantsAsync(db, firms),
            securities.ByCusip(),
            transfers.ToDictionary(row => row.ControlNumber),
            assets.ToDictionary(row => (row.ControlNumber, row.Sequence)),
            assets.Where(row => row.IsLive).ToLookup(row => row.ControlNumber),
            followUps.ToLookup(row => row.AssociatedControlNumber),
            byControl.ToLookup(item => item.ControlNumber),
            byAccount.ToLookup(item => item.DelivererAccount)
        );
    }

    /// <summary>Null while no participant master has been loaded.</summary>
    private static async Task<Dictionary<string, Participant>?> ParticipantsAsync(PortalDb db, string[] firms)
    {
        var found = await db
            .Participants.Where(row => EF.Parameter(firms).Contains(row.Number))
            .ToDictionaryAsync(row => row.Number);
        return found.Count > 0 || await db.Participants.AnyAsync() ? found : null;
    }

    private static Task<List<UnansweredItem>> UnansweredAsync(
        PortalDb db,
        string firm,
        string[] keys,
        Expression<Func<Item, bool>> hasKey
    ) =>
        db.UnansweredItems(firm)
            .Where(hasKey)
            .Select(item => new UnansweredItem(
                item.Id,
                item.Product,
                item.State,
                item.ControlNumber,
                item.AssetSequence,
                item.Deliverer,
                item.DelivererAccount
            ))
            .ToListIfAnyAsync(keys);
}
