using Portal.Sandbox.Masters;
using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Sandbox.Acats;

/// <summary>
/// Where an asset settles, and whether money moves against it. DTCC publishes the outline of this, not the detail.
/// </summary>
internal static class SettlementRules
{
    public static SettlingPlace Location(Transfer transfer, Record asset)
    {
        var type = transfer.State.Type;
        var requested = asset.Settling;
        var security = MasterFiles.Security(asset[AssetFields.Isin]);
        var isLeftToAcats = requested.IsOneOf(SettlingPlace.SystemGenerated, SettlingPlace.CnsOrDtc);
        return requested switch
        {
            _ when asset.Submitter == transfer.Receiver => requested,
            _ when type == TransferType.MutualFundCleanup => SettlingPlace.NonSettling,
            _ when type == TransferType.FailReversal => requested,
            _ when security is { IsNonTransferable: true } => SettlingPlace.NonTransferable,
            { Location.IsOption: true } when HasParty(transfer, MemberTypes.Bank) => SettlingPlace.Undeliverable,
            _ when type == TransferType.Reclaim && (isLeftToAcats || requested == SettlingPlace.Dtc) =>
                SettlingPlace.OutsideSettlement,
            _ when isLeftToAcats => Choose(security, asset.Category),
            _ => requested,
        };
    }

    /// <summary>Only brokers charge each other, and only for what is really delivered.</summary>
    public static bool IsValued(Transfer transfer, Record? asset)
    {
        var isBetweenBrokers = !HasParty(transfer, MemberTypes.Bank) && !HasParty(transfer, MemberTypes.Fund);
        return isBetweenBrokers && asset?.Settling.Location.IsDelivered != false;
    }

    /// <summary>
    /// The deliverer is charged for what it owes. A debt of the customer's, or a transfer that undoes another, turns
    /// that round.
    /// </summary>
    public static bool DebitsDeliverer(Transfer transfer, Record asset) =>
        transfer.State.Type.TakesBack == asset.IsOwed;

    private static SettlingPlace Choose(Security? security, AssetCategory category) =>
        security switch
        {
            null => category.IsFund ? SettlingPlace.FundServ : SettlingPlace.CnsOrDtc,
            _ when security.Locations.Contains(SettlingLocation.FundServ) => SettlingPlace.FundServ,
            _ when security.Locations.Contains(SettlingLocation.CnsOrDtc) => SettlingPlace.CnsOrDtc,
            _ when security.Locations.Contains(SettlingLocation.Dtc) => SettlingPlace.DtcByAcats,
            _ => SettlingPlace.OutsideSettlement,
        };

    private static bool HasParty(Transfer transfer, string type) =>
        MasterFiles.Member(transfer.Receiver)?.Type == type || MasterFiles.Member(transfer.Deliverer)?.Type == type;
}
