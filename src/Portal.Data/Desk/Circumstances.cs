using Portal.Data.Entry;
using Portal.Data.Ledger;
using Portal.Data.Masters;
using Portal.Data.Storage;
using Portal.Validation.Transactions;

namespace Portal.Data.Desk;

/// <summary>An item that ACATS has not acted on yet.</summary>
internal sealed record InFlight(long Id, string Product, ItemState State, string ControlNumber, string AssetSequence, string Deliverer, string DelivererAccount);

/// <summary>What the masters, the ledger and the other items say about some transactions, fetched once for all of them.</summary>
internal sealed record Circumstances(
    Dictionary<string, Participant>? Participants,
    ILookup<string, Security> SecuritiesByCusip,
    Dictionary<string, Transfer> Transfers,
    Dictionary<(string Control, string Sequence), Asset> Assets,
    ILookup<string, Asset> AssetsByControl,
    ILookup<string, Transfer> FollowUpsByEarlierControl,
    ILookup<string, InFlight> InFlightByControl,
    ILookup<string, InFlight> InFlightByAccount)
{
    public static async Task<Circumstances> LoadAsync(PortalDb db, string firm, IReadOnlyCollection<Transaction> inputs)
    {
        string[] Distinct(Func<Transaction, IEnumerable<string>> values) => [.. inputs.SelectMany(values).Where(value => value != "").Distinct()];
        var firms = Distinct(input => [input.Transfer.Receiver, input.Transfer.Deliverer]);
        var isins = Distinct(input => input.Assets.Select(asset => asset.Isin));
        var controls = Distinct(input => [input.Transfer.ControlNumber, input.Transfer.AssociatedControlNumber]);
        var accounts = Distinct(input => [input.Product.OpensTransfer ? input.Transfer.DelivererAccount.ToUpperInvariant() : ""]);
        var followUps = await FollowUpsAsync(db, firm, Distinct(input => [input.Transfer.AssociatedControlNumber]));
        var withAssets = controls.Union(followUps.Select(row => row.ControlNumber)).ToArray();
        var assets = withAssets.Length == 0
            ? []
            : await db.Assets
                .Where(row => row.Participant == firm && EF.Parameter(withAssets).Contains(row.ControlNumber))
                .ToListAsync();
        var participants = await db.Participants.Where(row => EF.Parameter(firms).Contains(row.Number)).ToDictionaryAsync(row => row.Number);

        // The items of a batch that DataTrak refused, or that never left, are going nowhere.
        var waiting = db.Items.Where(item => item.Participant == firm && item.State != ItemState.Deleted && item.AnsweredRecords == 0
            && !db.Batches.Any(batch => batch.Id == item.BatchId && (batch.State == Batches.BatchState.Refused || batch.State == Batches.BatchState.Stale)));
        Task<List<InFlight>> FetchAsync(string[] keys, IQueryable<Item> items) => keys.Length == 0
            ? Task.FromResult<List<InFlight>>([])
            : items.Select(item => new InFlight(item.Id, item.Product, item.State, item.ControlNumber, item.AssetSequence, item.Deliverer, item.DelivererAccount)).ToListAsync();

        return new Circumstances(
            participants.Count > 0 || await db.Participants.AnyAsync() ? participants : null,
            (isins.Length == 0 ? [] : await db.Securities.SameAs(isins).ToListAsync()).ByCusip(),
            controls.Length == 0 ? [] : await db.Transfers.Where(row => row.Participant == firm && EF.Parameter(controls).Contains(row.ControlNumber)).ToDictionaryAsync(row => row.ControlNumber),
            assets.ToDictionary(row => (row.ControlNumber, row.Sequence)),
            assets.Where(row => row.IsLive).ToLookup(row => row.ControlNumber),
            followUps.ToLookup(row => row.AssociatedControlNumber),
            (await FetchAsync(controls, waiting.Where(item => EF.Parameter(controls).Contains(item.ControlNumber)))).ToLookup(item => item.ControlNumber),
            (await FetchAsync(accounts, waiting.Where(item => EF.Parameter(accounts).Contains(item.DelivererAccount)))).ToLookup(item => item.DelivererAccount));
    }

    private static async Task<List<Transfer>> FollowUpsAsync(PortalDb db, string firm, string[] earlier) =>
        earlier.Length == 0
            ? []
            : await db.Transfers
                .Where(row => row.Participant == firm && EF.Parameter(earlier).Contains(row.AssociatedControlNumber))
                .ToListAsync();
}
