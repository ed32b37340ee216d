using Portal.Validation.Codes;

namespace Portal.Validation.Statuses;

/// <summary>What a transfer asks of a firm.</summary>
internal enum Duty
{
    Answer,
    Correct,
    MendAssets,
    Review,
}

/// <summary>A transfer, as far as one of its firms' duties go.</summary>
/// <param name="StatusDate">The business day to which the day of its state refers.</param>
internal readonly record struct DutyFacts(
    TransferState State,
    DateOnly StatusDate,
    bool IsReceiver,
    bool HasUnregisteredAssets
);

/// <summary>Derives a firm's duty and its deadline from where a transfer stands.</summary>
internal sealed class Duties(LifeCycle lifeCycle)
{
    public static Duty? Of(DutyFacts transfer) =>
        transfer.IsReceiver ? OfReceiver(transfer) : OfDeliverer(transfer.State.Status);

    /// <summary>
    /// Whether the firm must hear that a transfer has ended unsettled. The one that rejected it knows.
    /// </summary>
    public static bool MustHearOfEnding(TransferState state, RejectReason reason, bool isReceiver)
    {
        if (state.Status != TransferStatus.Reject)
        {
            return isReceiver;
        }

        // A fund's reject has no reason of ACATS's, and either side may be the one that sent the position transfer.
        return !reason.IsGiven || reason.IsReceivers != isReceiver;
    }

    /// <summary>
    /// Eastern. A late request keeps the deadline that it missed, so that it stays at the top of the queue.
    /// </summary>
    public DateTime? Deadline(DutyFacts transfer)
    {
        if (Of(transfer) is not { } duty)
        {
            return null;
        }

        var state = transfer.State;
        const int DayBeforeItBecameLate = 0;
        var lastDay = state.Status.IsLate ? DayBeforeItBecameLate : (lifeCycle.LastDay(state) ?? state.Day);
        var date = lifeCycle.Schedule.AddBusinessDays(transfer.StatusDate, lastDay - state.Day);
        var cutoff =
            duty == Duty.MendAssets
                ? lifeCycle.Cutoff(state with { Day = lastDay }, Move.ChangeAsset)
                : lifeCycle.Schedule.LastCycle;
        return date.ToDateTime(cutoff);
    }

    private static Duty? OfDeliverer(TransferStatus status)
    {
        if (status.IsRequest)
        {
            return Duty.Answer;
        }

        return status == TransferStatus.ReviewError ? Duty.MendAssets : null;
    }

    private static Duty? OfReceiver(DutyFacts transfer)
    {
        var (type, status, _) = transfer.State;
        if (status == TransferStatus.RequestReject)
        {
            return Duty.Correct;
        }

        var mustApprove = status.AwaitsApproval && type != TransferType.PositionTransferFund;
        var mustRegister = status.IsReview && transfer.HasUnregisteredAssets;
        return mustApprove || mustRegister ? Duty.Review : null;
    }
}
