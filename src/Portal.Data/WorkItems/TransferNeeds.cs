using Portal.Data.Ledger;
using Portal.Validation.Codes;
using Portal.Validation.Products;

namespace Portal.Data.WorkItems;

/// <summary>Puts what a transfer needs into words, with the screens that deal with it.</summary>
internal sealed class TransferNeeds(CodeLists lists, AvailableActions actions)
{
    /// <summary>A need that concerns assets becomes one for each of them.</summary>
    public IEnumerable<WorkItem> Describe(WorkItem need, Transfer transfer, List<Asset> assets)
    {
        WorkItem OfTransfer(string detail, params Product[] products) =>
            need with
            {
                Detail = detail,
                Actions = Only(products, actions.OnTransfer(transfer)),
            };

        IEnumerable<WorkItem> OfAssets(Func<Asset, bool> concerns, params Product[] products) =>
            assets
                .Where(concerns)
                .Select(asset =>
                    need with
                    {
                        Detail = asset.Description,
                        Sequence = asset.Sequence,
                        Actions = Only(products, actions.OnAsset(transfer, asset)),
                    }
                )
                .DefaultIfEmpty(need);

        var type = lists["transfer-types"].MeaningOf(transfer.Type);
        return need.Kind switch
        {
            WorkItemKind.AnswerRequest => [OfTransfer(type, Catalog.AddAsset, Catalog.RejectTransfer)],
            WorkItemKind.CorrectSoftReject =>
            [
                OfTransfer(lists["reject-reasons"].Describe(transfer.RejectCode), Catalog.AdjustTransfer),
            ],
            WorkItemKind.ReviewAssets =>
            [
                OfTransfer(
                    $"{type}: {MessageText.Count(transfer.AssetCount, "asset")}, " + ValueOf(transfer, assets),
                    Catalog.AccelerateTransfer,
                    Catalog.RejectTransfer
                ),
            ],
            WorkItemKind.MendAssetErrors => OfAssets(
                asset => asset.IsInError,
                Catalog.AdjustAsset,
                Catalog.DeleteAsset
            ),
            WorkItemKind.RegisterFund => OfAssets(
                asset => asset.AwaitsRegistration && asset.Settling.Location.IsFund,
                Catalog.FundRegistration,
                Catalog.DeleteAsset
            ),
            WorkItemKind.RegisterAnnuity => OfAssets(
                asset => asset.AwaitsRegistration && asset.Settling.Location.IsAnnuity,
                Catalog.InsuranceRegistration,
                Catalog.DeleteAsset
            ),
            WorkItemKind.TransferEnded =>
            [
                need with
                {
                    Detail = Ending(transfer),
                    Product = ProductToRepeat(transfer)?.Slug,
                },
            ],
            WorkItemKind.FundReject when transfer.Type != TransferType.PositionTransferFund =>
            [
                AfterFundReject(need, transfer),
            ],
            WorkItemKind.NoClosingRecord =>
            [
                need with
                {
                    Detail =
                        $"Last heard of in status {transfer.Status} on {MessageText.Date(transfer.StatusDate)}. "
                        + "It should have ended since. Ask NSCC, and look for a missing file.",
                },
            ],
            WorkItemKind.AnnuityNotRegistered =>
            [
                need with
                {
                    Detail =
                        $"It settled with {MessageText.Count(transfer.UnregisteredAnnuities, "annuity", "annuities")} "
                        + "not registered, so the carrier has not been told. Ask the carrier for its own change form.",
                },
            ],
            WorkItemKind.UnknownStatus =>
            [
                need with
                {
                    Detail =
                        $"The portal does not know status {transfer.Status}, nor whether anything is due. Ask NSCC.",
                },
            ],
            _ => [need],
        };
    }

    // As in the statistical reports, what undoes an earlier transfer is negative.
    private static string ValueOf(Transfer transfer, List<Asset> assets)
    {
        var holdings = Holdings.Of(assets);
        return transfer.Type.TakesBack
            ? $"{Holdings.Describe(holdings.Select(each => each.Negated))} taken back"
            : Holdings.Describe(holdings);
    }

    // A registration is taken only once, so the shares can move only by a transfer of their own.
    private static WorkItem AfterFundReject(WorkItem need, Transfer transfer)
    {
        var product = transfer.IsReceiver ? Catalog.PartialReceiver : Catalog.MutualFundCleanup;
        var hasSettled = transfer.Status == TransferStatus.SettleClose;
        var next = transfer.IsReceiver ? "ask for the shares by a partial transfer" : "undo their value by a cleanup";
        return need with
        {
            Detail = $"{need.Detail} After this transfer has settled, {next}.",
            Actions = hasSettled
                ? [new AvailableAction(product, transfer.ControlNumber, need.Sequence, WhyNot: null)]
                : [],
        };
    }

    // Only the side that opens that type of transfer can open it again.
    private static Product? ProductToRepeat(Transfer transfer) =>
        Catalog.Acats.FirstOrDefault(product =>
            product.OpensTransfer
            && product.TransferType == transfer.Type
            && (product.Side ?? transfer.Side) == transfer.Side
        );

    private static List<AvailableAction> Only(Product[] products, IEnumerable<AvailableAction> all) =>
        [
            .. all.Where(action => products.Contains(action.Product))
                .OrderBy(action => Array.IndexOf(products, action.Product)),
        ];

    private string Ending(Transfer transfer)
    {
        var reason = lists["reject-reasons"].Describe(transfer.RejectCode);
        var cause = transfer switch
        {
            _ when transfer.Status != TransferStatus.Reject => "Purged: the deliverer did not answer it in time.",
            { RejectCode.IsGiven: false } => "Rejected by the fund, or never acknowledged.",
            { RejectCode.IsSoft: true } when transfer.Type == TransferType.Full =>
                $"The soft reject {reason} was not corrected in time.",
            _ => $"Rejected: {reason}.",
        };
        var next = transfer.RejectCode switch
        {
            _ when ProductToRepeat(transfer) is null => "The assets stay with you: tell the customer.",
            var code when code == RejectReason.Duplicate => "Look for the first request, which may stand.",
            var code when code == RejectReason.ClientRescinded => "Send a new one only if the customer signs again.",
            _ => "Send a new one, or tell the customer.",
        };
        return $"{cause} {next}";
    }
}
