using Portal.Data.Entry;
using Portal.Data.Ledger;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.DataTrak.Output;
using Portal.Validation.Codes;
using Portal.Validation.Statuses;

namespace Portal.Data.WorkItems;

/// <summary>
/// The work that the ledger's transfers and assets set. All of it is read at once, so this reads only what sorts and
/// filters it; <see cref="WorkRowDetails"/> adds the rest for one page.
/// </summary>
internal sealed class TransferWorkItems(LifeCycle lifeCycle, BusinessClock clock)
{
    /// <summary>How many business days before its clock runs out a waiting annuity joins the queue.</summary>
    private const int NearExpiry = 5;

    [Flags]
    private enum Traits
    {
        IsReceiver = 1,
        HasFunds = 2,
        HasAnnuities = 4,
        NeedsNoReview = 8,
    }

    public async Task<List<WorkItem>> ListAsync(PortalDb db, string firm) =>
        [.. await OfDutiesAsync(db, firm), .. await OfEndingsAsync(db, firm), .. await OfAnswersAsync(db, firm)];

    private static IEnumerable<WorkItemKind> KindsOf(OpenTransfer transfer)
    {
        // It owes something, and its status and side say what.
        var state = new TransferState(TransferType.Full, transfer.Status, Day: 1);
        var duty = Duties.Of(
            new DutyFacts(state, StatusDate: default, transfer.Is(Traits.IsReceiver), HasUnregisteredAssets: true)
        );
        if (duty is not Duty.Review)
        {
            yield return duty switch
            {
                Duty.Answer => WorkItemKind.AnswerRequest,
                Duty.Correct => WorkItemKind.CorrectSoftReject,
                _ => WorkItemKind.MendAssetErrors,
            };
            yield break;
        }

        if (transfer.Is(Traits.HasFunds))
        {
            yield return WorkItemKind.RegisterFund;
        }

        if (transfer.Is(Traits.HasAnnuities))
        {
            yield return WorkItemKind.RegisterAnnuity;
        }

        if (transfer.Status.AwaitsApproval && !transfer.Is(Traits.NeedsNoReview))
        {
            yield return WorkItemKind.ReviewAssets;
        }
    }

    private static WorkItemKind KindOfEnding(TransferStatus status) =>
        status switch
        {
            { IsKnown: false } => WorkItemKind.UnknownStatus,
            _ when status == TransferStatus.SettleClose => WorkItemKind.AnnuityNotRegistered,
            _ => WorkItemKind.TransferEnded,
        };

    private async Task<List<WorkItem>> OfDutiesAsync(PortalDb db, string firm)
    {
        var owing = db
            .Transfers.Where(row => row.Participant == firm && row.Due != null)
            .Where(row => row.DismissedRevision == null || row.DismissedRevision != row.Revision);

        // There may be thousands, and each column that is read costs a millisecond or two.
        var open = await owing
            .Select(row => new OpenTransfer(
                row.ControlNumber,
                row.Status,
                row.Receiver == firm ? row.Deliverer : row.Receiver,
                row.Due!.Value,
                row.Revision,
                (row.Receiver == firm ? (int)Traits.IsReceiver : 0)
                    + (row.UnregisteredFunds > 0 ? (int)Traits.HasFunds : 0)
                    + (row.UnregisteredAnnuities > 0 ? (int)Traits.HasAnnuities : 0)
                    + (
                        row.Type == TransferType.PositionTransferFund || row.ReviewedRevision == row.Revision
                            ? (int)Traits.NeedsNoReview
                            : 0
                    )
            ))
            .ToListAsync();
        var today = clock.NextCycle.Date;
        var unclosed = await UnclosedAsync(owing, today);
        var dismissed = await Dismissals
            .OfDuties(db, firm)
            .Where(duty => owing.Any(row => row.ControlNumber == duty.ControlNumber && row.Revision == duty.Revision))
            .Select(duty => new { duty.ControlNumber, duty.Kind })
            .ToListAsync();
        var workItems = new List<WorkItem>(open.Count);
        foreach (var transfer in open)
        {
            var isUnclosed = unclosed.Contains(transfer.ControlNumber);
            var due = isUnclosed ? EndOf(today) : new DateTime(transfer.Due);
            var key = WorkItem.KeyOfTransfer(transfer.ControlNumber);
            foreach (var kind in isUnclosed ? [WorkItemKind.NoClosingRecord] : KindsOf(transfer))
            {
                workItems.Add(
                    new WorkItem(kind, key, "", "", due)
                    {
                        ControlNumber = transfer.ControlNumber,
                        Contra = transfer.Contra,
                        Revision = transfer.Revision,
                    }
                );
            }
        }

        var isDismissed = dismissed.Select(duty => (duty.ControlNumber, duty.Kind)).ToHashSet();
        workItems.RemoveAll(need => isDismissed.Contains((need.ControlNumber!, need.Kind)));
        return workItems;
    }

    // Last evening's files may still be on their way, so a transfer is given one more day.
    private async Task<HashSet<string>> UnclosedAsync(IQueryable<Transfer> owing, DateOnly today)
    {
        var yesterday = clock.Schedule.AddBusinessDays(today, -1);
        var midnight = today.ToDateTime(TimeOnly.MinValue).Ticks;
        var overdue = await owing
            .Where(row => row.Due < midnight)
            .Select(row => new
            {
                row.ControlNumber,
                row.Type,
                row.Status,
                row.Days,
                row.StatusDate,
            })
            .ToListAsync();
        return
        [
            .. overdue
                .Where(row =>
                    lifeCycle
                        .Predict(new TransferState(row.Type, row.Status, row.Days), row.StatusDate, yesterday)
                        .Status.IsFinal
                )
                .Select(row => row.ControlNumber),
        ];
    }

    private async Task<List<WorkItem>> OfEndingsAsync(PortalDb db, string firm)
    {
        var ended = await db
            .Transfers.Where(row => row.Participant == firm && row.AttentionSince != null)
            .Where(row =>
                !db.Items.Any(item =>
                    item.RepeatsTransfer == row.ControlNumber
                    && item.Participant == firm
                    && item.State != ItemState.Deleted
                )
            )
            .Select(row => new
            {
                row.ControlNumber,
                row.Status,
                row.AttentionSince,
                row.Revision,
                Contra = row.Receiver == firm ? row.Deliverer : row.Receiver,
            })
            .ToListAsync();
        return ended.ConvertAll(row => new WorkItem(
            KindOfEnding(row.Status),
            WorkItem.KeyOfTransfer(row.ControlNumber),
            "",
            "",
            EndOf(row.AttentionSince!.Value)
        )
        {
            ControlNumber = row.ControlNumber,
            Contra = row.Contra,
            Revision = row.Revision,
            HasDeadline = false,
        });
    }

    private async Task<List<WorkItem>> OfAnswersAsync(PortalDb db, string firm)
    {
        var soon = clock.Schedule.AddBusinessDays(clock.NextCycle.Date, NearExpiry);

        // Tested as a bare flag, these few would be found by walking every asset of the firm.
        var assets = await db
            .Assets.Where(row => row.Participant == firm && row.NeedsAttention == EF.Parameter(true))
            .Where(row => row.Answer != Answers.Waiting || row.ClockEnds <= soon)
            .ToListAsync();
        var controls = assets.Select(asset => asset.ControlNumber).Distinct().ToArray();
        var found = await db
            .Transfers.Where(row => row.Participant == firm && EF.Parameter(controls).Contains(row.ControlNumber))
            .ToListIfAnyAsync(controls);
        var transfers = found.ToDictionary(row => row.ControlNumber);

        // A carrier waits for nothing once the annuity has left the transfer, or the transfer has come to nothing.
        bool IsMoot(Asset asset) =>
            Answers.IsOpen(asset.Answer)
            && (asset.IsGone || transfers.GetValueOrDefault(asset.ControlNumber)?.Status.HasEndedUnsettled == true);

        return
        [
            .. assets
                .Where(asset => !IsMoot(asset))
                .Select(asset =>
                    OfAnswer(asset) with
                    {
                        Contra = transfers.GetValueOrDefault(asset.ControlNumber)?.Contra ?? "",
                    }
                ),
        ];
    }

    private WorkItem OfAnswer(Asset asset)
    {
        var answer =
            asset.Correction == ""
                ? $"{Answers.Describe(asset.Answer)}. {asset.AnswerText}".TrimEnd()
                : $"You sent {asset.Correction}. The carrier has yet to answer.";
        var isOpen = asset.InterfaceReject == "" && Answers.IsOpen(asset.Answer);
        var (kind, detail, day) = asset switch
        {
            { InterfaceReject: not "" } => (
                WorkItemKind.InterfaceReject,
                asset.InterfaceReject,
                asset.InterfaceRejectedOn ?? Stamps.DayOf(asset.AsOf)
            ),
            { ClockEnds: null } => (
                WorkItemKind.FundReject,
                $"{answer} {FundRejectAdvice.For(asset.AnswerText)}",
                Stamps.DayOf(asset.AnswerAsOf)
            ),
            _ => (WorkItemKind.CarrierAnswer, answer, isOpen ? asset.ClockEnds.Value : Stamps.DayOf(asset.AnswerAsOf)),
        };
        return new WorkItem(
            kind,
            WorkItem.KeyOfTransfer(asset.ControlNumber),
            asset.Description,
            $"{asset.Description}: {detail}".TrimStart(':', ' '),
            EndOf(day)
        )
        {
            ControlNumber = asset.ControlNumber,
            Sequence = asset.Sequence,
            HasDeadline = isOpen,
        };
    }

    private DateTime EndOf(DateOnly day) => day.ToDateTime(clock.Schedule.LastCycle);

    private sealed record OpenTransfer(
        string ControlNumber,
        TransferStatus Status,
        string Contra,
        long Due,
        int Revision,
        int Flags
    )
    {
        public bool Is(Traits trait) => (Flags & (int)trait) != 0;
    }
}
