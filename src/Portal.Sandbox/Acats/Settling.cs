using Portal.Sandbox.Masters;

namespace Portal.Sandbox.Acats;

/// <summary>Where an asset settles, and whether money moves against it. DTCC publishes the outline of this, not the detail.</summary>
internal static class Settling
{
    public static string Location(Transfer transfer, Record asset)
    {
        var (requested, security) = (asset["Asset.Settling"], MasterFiles.Security(asset["Asset.Isin"]));
        var isLeftToAcats = requested is "00" or "05";
        return transfer.Standing.Type switch
        {
            _ when asset["Record.Submitter"] == transfer.Receiver => requested,
            "MFC" => "50 NSET",
            "FRV" => requested,
            _ when security is { IsNonTransferable: true } => "30 NTRN",
            _ when requested.StartsWith("35", StringComparison.Ordinal) && HasParty(transfer, MemberTypes.Bank) => "30",
            "RCL" when isLeftToAcats || requested == "25" => "50 XSET",
            _ when !isLeftToAcats => requested,
            _ when security?.Locations.Contains("10") ?? asset["Asset.Category"] is "MFMM" or "MFNM" => "10",
            _ when security is null || security.Locations.Contains("05") => "05",
            _ => security.Locations.Contains("25") ? "05 DTC" : "50 XSET",
        };
    }

    /// <summary>Only brokers charge each other, and only for what is really delivered.</summary>
    public static bool IsValued(Transfer transfer, Record? asset) =>
        !HasParty(transfer, MemberTypes.Bank) && !HasParty(transfer, MemberTypes.Fund) && asset?["Asset.Settling"].Split(' ')[0] is not ("30" or "45" or "65");

    /// <summary>The deliverer is charged for what it owes. A debt of the customer's, or a transfer that undoes another, turns that round.</summary>
    public static bool DebitsDeliverer(Transfer transfer, Record asset) =>
        (transfer.Standing.Type is "FRV" or "MFC" or "RCL") == (asset["Asset.Position"] == "S" || asset["Asset.Settling"] == "40 DEB");

    private static bool HasParty(Transfer transfer, string type) => MasterFiles.Member(transfer.Receiver)?.Type == type || MasterFiles.Member(transfer.Deliverer)?.Type == type;
}
