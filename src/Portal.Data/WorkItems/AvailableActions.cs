using Portal.Data.Access;
using Portal.Data.Entry;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.DataTrak.Acord;
using Portal.Validation.Codes;
using Portal.Validation.Products;
using Portal.Validation.Statuses;

namespace Portal.Data.WorkItems;

/// <summary>An entry screen that could be opened for a transfer.</summary>
/// <param name="WhyNot">Null when the firm may do it now.</param>
internal sealed record AvailableAction(Product Product, string ControlNumber, string? Sequence, string? WhyNot);

/// <summary>Says what a firm may do with a transfer now, by the same table that ACATS is predicted by.</summary>
internal sealed class AvailableActions(Store store, LifeCycle lifeCycle, BusinessClock clock)
{
    private static readonly Product[] TakingBack = [Catalog.Reclaim, Catalog.FailReversal, Catalog.MutualFundCleanup];

    private static readonly Product[] TakenOnce =
    [
        Catalog.FundRegistration,
        Catalog.InsuranceRegistration,
        Catalog.DeleteAsset,
        Catalog.AccelerateTransfer,
        Catalog.RejectTransfer,
    ];

    /// <summary>The transfer's own offers, then those of each asset.</summary>
    public async Task<List<AvailableAction>> ForAsync(Actor actor, TransferFile file)
    {
        actor.Demand(Permission.Read);
        var transfer = file.Transfer;
        var hasBank = await store.ReadAsync(db =>
            db.Participants.AnyAsync(row =>
                row.Type == MemberTypes.Bank && (row.Number == transfer.Receiver || row.Number == transfer.Deliverer)
            )
        );
        AvailableAction FollowUp(Product product, Asset? asset) =>
            new(product, transfer.ControlNumber, asset?.Sequence, WhyNoFollowUp(product, transfer, asset, hasBank));
        var actions = OnTransfer(transfer).ToList();
        actions.AddRange(TakingBack.Prepend(Catalog.ResidualCredit).Select(product => FollowUp(product, null)));
        var hasSettled = transfer.Status == TransferStatus.SettleClose;
        foreach (var asset in file.Assets.Where(asset => asset is { IsLive: true, IsRequested: false }))
        {
            actions.AddRange(
                hasSettled ? TakingBack.Select(product => FollowUp(product, asset)) : OnAsset(transfer, asset)
            );
        }

        var keyed = await store.ReadAsync(db =>
            db.UnansweredItems(actor.Firm)
                .Where(item => item.ControlNumber == transfer.ControlNumber)
                .Select(item => new
                {
                    item.Id,
                    item.Product,
                    item.AssetSequence,
                })
                .ToListAsync()
        );
        var byAction = keyed.ToLookup(item => (item.Product, item.AssetSequence), item => item.Id);
        return actions.ConvertAll(action =>
            UnlessKeyed(action, byAction[(action.Product.Slug, action.Sequence ?? "")])
        );
    }

    private static AvailableAction UnlessKeyed(AvailableAction action, IEnumerable<long> itemIds) =>
        action.WhyNot is null && TakenOnce.Contains(action.Product) && itemIds.Any()
            ? action with
            {
                WhyNot = $"item {itemIds.First()} does that already",
            }
            : action;

    public IEnumerable<AvailableAction> OnTransfer(Transfer transfer) =>
        [
            For(Catalog.AddAsset, transfer, Move.AddAsset),
            For(Catalog.AdjustTransfer, transfer, transfer.IsReceiver ? Move.ReceiverComment : Move.DelivererComment),
            For(Catalog.RejectTransfer, transfer, transfer.IsReceiver ? Move.ReceiverReject : Move.HardReject),
            For(Catalog.AccelerateTransfer, transfer, Move.Accelerate),
        ];

    public IEnumerable<AvailableAction> OnAsset(Transfer transfer, Asset asset)
    {
        yield return For(Catalog.AdjustAsset, transfer, Move.ChangeAsset, asset);
        yield return For(
            Catalog.DeleteAsset,
            transfer,
            transfer.IsReceiver ? Move.ReceiverDelete : Move.DelivererDelete,
            asset,
            transfer.IsReceiver && !asset.Category.ReceiverMayDelete
                ? "a receiver may delete only a fund, an annuity or an alternative investment"
                : null
        );
        if (asset.TakesRegistration)
        {
            var isFund = asset.Settling.Location.IsFund;
            var product = isFund ? Catalog.FundRegistration : Catalog.InsuranceRegistration;
            var move = isFund ? Move.RegisterFund : Move.RegisterAnnuity;
            yield return For(product, transfer, move, asset, asset.IsRegistered ? "it has been registered" : null);
        }
    }

    private static string? WrongSide(Product product, Transfer transfer)
    {
        if (product.Side is null || product.Side == transfer.Side)
        {
            return null;
        }

        return transfer.IsReceiver ? "only the deliverer may" : "only the receiver may";
    }

    private AvailableAction For(
        Product product,
        Transfer transfer,
        Move move,
        Asset? asset = null,
        string? otherwise = null
    )
    {
        var cycle = clock.NextCycle;
        var refusal = lifeCycle.Refuses(
            lifeCycle.Predict(transfer.State, transfer.StatusDate, cycle.Date),
            move,
            cycle
        );
        var whyNot = WrongSide(product, transfer) ?? (refusal is { IsAssumed: false } ? refusal.Why : otherwise);
        return new(product, transfer.ControlNumber, asset?.Sequence, whyNot);
    }

    private static string? WhyNoFollowUp(Product product, Transfer transfer, Asset? asset, bool hasBank) =>
        WrongSide(product, transfer)
        ?? product switch
        {
            _ when transfer.Status != TransferStatus.SettleClose => "the transfer has not settled",
            _ when transfer.Type == TransferType.PositionTransferFund => "a fund company takes only position transfers",
            _ when product == Catalog.FailReversal => hasBank ? "a bank is a party" : WhyNoReversal(asset),
            _ when product == Catalog.Reclaim => WhyNoReclaim(asset),
            _ when product == Catalog.MutualFundCleanup => WhyNoCleanup(transfer, asset),
            _ => null,
        };

    private static string? WhyNoReversal(Asset? asset) =>
        asset?.Settling.Location is { IsOption: true } or { IsCash: true } or { IsAnnuity: true }
            ? "options, cash and annuities cannot be reversed"
            : null;

    private static string? WhyNoReclaim(Asset? asset)
    {
        var isBarred = asset?.Settling.Location.IsOneOf(
            SettlingLocation.FundServ,
            SettlingLocation.Undeliverable,
            SettlingLocation.Occ,
            SettlingLocation.Ips
        );
        return isBarred == true ? "funds, options, annuities and undeliverable assets cannot be reclaimed" : null;
    }

    private static string? WhyNoCleanup(Transfer transfer, Asset? asset)
    {
        if (asset is null)
        {
            return transfer.Funds == 0 ? "it holds no fund" : null;
        }

        return asset.Category.IsFund ? null : "it is not a fund";
    }
}
