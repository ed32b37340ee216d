using Portal.Data.Checks;
using Portal.Data.Ledger;
using Portal.Data.Masters;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Output;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Statuses;

namespace Portal.Data.WorkItems;

/// <summary>The work items that the ledger's transfers and assets set.</summary>
internal sealed class TransferWorkItems(
    Encryptor encryptor,
    LayoutSet layouts,
    CodeLists lists,
    AvailableActions actions,
    FirmNames firmNames,
    BusinessClock clock
)
{
    /// <summary>How many business days before its clock runs out a waiting annuity joins the queue.</summary>
    private const int NearExpiry = 5;

    public async Task<List<WorkItem>> OfDutiesAsync(PortalDb db, string firm, int most)
    {
        await firmNames.RefreshAsync();
        var due = await db
            .Transfers.Where(row => row.Participant == firm && row.Due != null)
            .OrderBy(row => row.Due)
            .Take(most)
            .ToListAsync();
        var withAssets = due.Where(transfer =>
                transfer.UnregisteredFunds + transfer.UnregisteredAnnuities + transfer.AssetErrors > 0
            )
            .Select(transfer => transfer.ControlNumber)
            .ToArray();
        var assetRows = await db
            .Assets.Where(row =>
                row.Participant == firm && EF.Parameter(withAssets).Contains(row.ControlNumber) && !row.IsGone
            )
            .ToListAsync();
        var assets = assetRows.ToLookup(asset => asset.ControlNumber);
        var banks = await db
            .Participants.Where(row => row.Type == MemberTypes.Bank)
            .Select(row => row.Number)
            .ToHashSetAsync();
        var related = await RelatedTransfers.LoadAsync(
            db,
            encryptor,
            layouts,
            firm,
            [.. due.Select(transfer => transfer.Parties)],
            clock.Now.Day()
        );
        return
        [
            .. due.SelectMany(transfer =>
                Of(transfer, assets[transfer.ControlNumber])
                    .Select(workItem =>
                        workItem with
                        {
                            IsReportable =
                                transfer.Status.IsLate
                                && !banks.Contains(transfer.Receiver)
                                && !banks.Contains(transfer.Deliverer),
                            FraudSigns = [.. related.FraudSignsOf(transfer.Parties, firm)],
                        }
                    )
            ),
        ];
    }

    public async Task<List<WorkItem>> OfAnswersAsync(PortalDb db, string firm, int most)
    {
        var today = clock.NextCycle.Date;
        var soon = clock.Schedule.AddBusinessDays(today, NearExpiry);

        // Ordered by the key itself, or tested as a bare flag, these few would be found by walking every asset of the
        // firm.
        var assets = await db
            .Assets.Where(row =>
                row.Participant == firm
                && row.NeedsAttention == EF.Parameter(true)
                && (row.Answer != Answers.Waiting || row.ClockEnds <= soon)
            )
            .OrderBy(row => row.ControlNumber + row.Sequence)
            .Take(most)
            .ToListAsync();
        return assets.ConvertAll(asset => OfAnswer(asset, today));
    }

    private WorkItem OfAnswer(Asset asset, DateOnly today)
    {
        var kind = asset switch
        {
            { InterfaceReject: not "" } => WorkItemKind.InterfaceReject,
            { ClockEnds: null } => WorkItemKind.FundReject,
            _ => WorkItemKind.CarrierAnswer,
        };
        var detail =
            kind == WorkItemKind.InterfaceReject
                ? asset.InterfaceReject
                : $"{Answers.Describe(asset.Answer)}. {asset.AnswerText}".TrimEnd();
        var isOpen = Answers.IsOpen(asset.Answer);
        var dueOn = isOpen ? asset.ClockEnds ?? today : today;
        return new WorkItem(
            kind,
            $"{kind} {asset.ControlNumber} {asset.Sequence}",
            asset.Description,
            detail,
            dueOn.ToDateTime(clock.Schedule.LastCycle)
        )
        {
            ControlNumber = asset.ControlNumber,
            Sequence = asset.Sequence,
            CanBeDismissed = !isOpen,
        };
    }

    private IEnumerable<WorkItem> Of(Transfer transfer, IEnumerable<Asset> assets)
    {
        WorkItem For(WorkItemKind kind, string detail, IEnumerable<AvailableAction> open, Asset? asset = null) =>
            new(
                kind,
                $"{kind} {transfer.ControlNumber} {asset?.Sequence}",
                transfer.CustomerName,
                detail,
                new DateTime(transfer.Due!.Value, DateTimeKind.Unspecified)
            )
            {
                ControlNumber = transfer.ControlNumber,
                Sequence = asset?.Sequence,
                Actions = [.. open],
            };

        var duty = Duties.Of(transfer.DutyFacts);
        if (duty == Duty.Answer)
        {
            yield return For(
                WorkItemKind.AnswerRequest,
                $"{lists["transfer-types"].MeaningOf(transfer.Type)} to {firmNames.Describe(transfer.Receiver)}",
                actions.OnTransfer(transfer)
            );
        }
        else if (duty == Duty.Correct)
        {
            yield return For(
                WorkItemKind.CorrectSoftReject,
                $"{firmNames.Describe(transfer.Deliverer)}:  {lists["reject-reasons"].Describe(transfer.RejectCode)}",
                actions.OnTransfer(transfer)
            );
        }
        else if (
            duty == Duty.Review
            && transfer.Status.AwaitsApproval
            && transfer.Type != TransferType.PositionTransferFund
        )
        {
            yield return For(
                WorkItemKind.ReviewAssets,
                $"{transfer.Type} from {firmNames.Describe(transfer.Deliverer)}: "
                    + $"{MessageText.Count(transfer.AssetCount, "asset")}, "
                    + $"USD {MessageText.Decimal(transfer.Value, 2)}",
                actions.OnTransfer(transfer)
            );
        }

        foreach (var asset in assets.Where(asset => asset.IsLive))
        {
            if (duty == Duty.MendAssets && asset.IsInError)
            {
                yield return For(
                    WorkItemKind.MendAssetErrors,
                    asset.Description,
                    actions.OnAsset(transfer, asset),
                    asset
                );
            }
            else if (duty == Duty.Review && asset is { TakesRegistration: true, IsRegistered: false })
            {
                yield return For(
                    asset.Settling.Location.IsFund ? WorkItemKind.RegisterFund : WorkItemKind.RegisterAnnuity,
                    asset.Description,
                    actions.OnAsset(transfer, asset).Reverse(),
                    asset
                );
            }
        }
    }
}
