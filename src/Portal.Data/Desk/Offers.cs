using Portal.Data.Access;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Products;
using Portal.Validation.Statuses;

namespace Portal.Data.Desk;

/// <summary>An entry screen that could be opened for a transfer.</summary>
/// <param name="WhyNot">Null when the firm may do it now.</param>
internal sealed record Offer(Product Product, string ControlNumber, string? Sequence, string? WhyNot);

/// <summary>Says what a firm may do with a transfer now, by the same table that ACATS is predicted by.</summary>
internal sealed class Offers(Store store, LifeCycle life, DeskChecks checks, BusinessClock clock)
{
    /// <summary>The transfer's own offers, then those of each asset.</summary>
    public async Task<List<Offer>> ForAsync(Actor actor, TransferFile file)
    {
        actor.Demand(Permission.Read);
        var transfer = file.Transfer;
        var hasBank = await store.ReadAsync(db => db.Participants.AnyAsync(row => row.Type == MemberTypes.Bank && (row.Number == transfer.Receiver || row.Number == transfer.Deliverer)));
        Offer FollowUp(Product product, Asset? asset) => new(product, transfer.ControlNumber, asset?.Sequence, WhyNoFollowUp(product, transfer, asset, hasBank));
        return
        [
            .. OnTransfer(transfer),
            .. new[] { Catalog.ResidualCredit, Catalog.Reclaim, Catalog.FailReversal, Catalog.MutualFundCleanup }.Select(product => FollowUp(product, null)),
            .. file.Assets.Where(asset => asset is { IsLive: true, IsRequested: false }).SelectMany(asset => transfer.Status == Status.SettleClose
                ? new[] { Catalog.Reclaim, Catalog.FailReversal, Catalog.MutualFundCleanup }.Select(product => FollowUp(product, asset))
                : OnAsset(transfer, asset)),
        ];
    }

    public IEnumerable<Offer> OnTransfer(Transfer transfer) =>
    [
        For(Catalog.AddAsset, transfer, Move.AddAsset),
        For(Catalog.AdjustTransfer, transfer, transfer.IsReceiver ? Move.ReceiverComment : Move.DelivererComment),
        For(Catalog.RejectTransfer, transfer, transfer.IsReceiver ? Move.ReceiverReject : Move.HardReject),
        For(Catalog.AccelerateTransfer, transfer, Move.Accelerate),
    ];

    public IEnumerable<Offer> OnAsset(Transfer transfer, Asset asset)
    {
        yield return For(Catalog.AdjustAsset, transfer, Move.ChangeAsset, asset);
        yield return For(Catalog.DeleteAsset, transfer, transfer.IsReceiver ? Move.ReceiverDelete : Move.DelivererDelete, asset,
            transfer.IsReceiver && !Moves.ReceiverMayDelete(asset.Category) ? "a receiver may delete only a fund, an annuity or an alternative investment" : null);
        if (asset.Settling is "10" or "60")
        {
            var isFund = asset.Settling == "10";
            yield return For(isFund ? Catalog.FundRegistration : Catalog.InsuranceRegistration, transfer, isFund ? Move.RegisterFund : Move.RegisterAnnuity, asset,
                asset.RegisteredBy == "" ? null : "it has been registered");
        }
    }

    private static string? WrongSide(Product product, Transfer transfer) =>
        product.Side is { } side && side == Validation.Transactions.Sides.Receiver != transfer.IsReceiver ? $"only the {(transfer.IsReceiver ? "deliverer" : "receiver")} may" : null;

    private Offer For(Product product, Transfer transfer, Move move, Asset? asset = null, string? otherwise = null)
    {
        var cycle = clock.NextCycle;
        var refusal = life.Refuses(checks.StandingOn(transfer, cycle.Date), move, cycle);
        var whyNot = WrongSide(product, transfer) ?? (refusal is { IsAssumed: false } ? refusal.Why : otherwise);
        return new(product, transfer.ControlNumber, asset?.Sequence, whyNot);
    }

    private static string? WhyNoFollowUp(Product product, Transfer transfer, Asset? asset, bool hasBank) =>
        WrongSide(product, transfer) ?? (product.TransferType, asset) switch
        {
            _ when transfer.Status != Status.SettleClose => "the transfer has not settled",
            _ when transfer.Type == "PTF" => "a fund company takes only position transfers",
            ("FRV", _) when hasBank => "a bank is a party",
            ("FRV", { Settling: ['3', '5', ..] or ['4', '0', ..] or "60" }) =>
                "options, cash and annuities cannot be reversed",
            ("RCL", { Settling: "10" or ['3', ..] or "60" }) =>
                "funds, options, annuities and undeliverable assets cannot be reclaimed",
            ("MFC", null) when transfer.Funds == 0 => "it holds no fund",
            ("MFC", { Category: not ("MFMM" or "MFNM") }) => "it is not a fund",
            _ => null,
        };
}
