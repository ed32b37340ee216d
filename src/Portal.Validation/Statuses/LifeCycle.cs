using Portal.Validation.Calendar;
using Portal.Validation.Codes;

namespace Portal.Validation.Statuses;

/// <summary>Where a transfer stands.</summary>
/// <param name="Day">Its business day in that status, from 1.</param>
internal readonly record struct TransferState(TransferType Type, TransferStatus Status, int Day)
{
    public TransferState MovedTo(TransferStatus status) => new(Type, status, Day: 1);
}

/// <summary>Why ACATS would refuse an input.</summary>
/// <param name="IsAssumed">DTCC's help does not say so, and it must therefore stop nobody.</param>
internal sealed record Refusal(SystemRejectReason Reason, string Why, bool IsAssumed = false);

/// <summary>
/// The transfer life cycle: what an input, a cutoff and an evening do to a transfer. The sandbox acts by it, and the
/// portal predicts by it.
/// </summary>
internal sealed class LifeCycle(Schedule schedule)
{
    /// <summary>The processing date from which DTCC dropped 300 Settle Prep.</summary>
    private static readonly DateOnly SettlePrepEnded = new(2025, 10, 17);

    private readonly EveningSteps _evenings = new(schedule);

    public Schedule Schedule { get; } = schedule;

    public static TransferStatus Opening(TransferType type)
    {
        if (type == TransferType.Full)
        {
            return TransferStatus.Request;
        }

        return type == TransferType.PartialReceiver ? TransferStatus.PartialRequest : TransferStatus.Review;
    }

    /// <summary>
    /// Where the move leaves the transfer; null if its status does not allow it. A status that is set is on day 1.
    /// </summary>
    public static TransferState? After(TransferState now, Move move)
    {
        if (Transition.Find(now, move) is not { } transition)
        {
            return null;
        }

        return transition.To is { } status ? now.MovedTo(status) : now;
    }

    /// <summary>The last cycle in which a new transfer of that type is taken.</summary>
    public TimeOnly OpeningCutoff(TransferType type)
    {
        if (type == TransferType.MutualFundCleanup)
        {
            return Schedule.CleanupCutoff;
        }

        return type == TransferType.PositionTransferFund ? Schedule.PositionTransferCutoff : Schedule.LastCycle;
    }

    /// <summary>The last cycle today in which the move is taken.</summary>
    public TimeOnly Cutoff(TransferState now, Move move)
    {
        var isLateInReview = now.Status.IsReview && now.Day > 1;
        return Moves.IsDeliverersAssetChange(move) && isLateInReview ? Schedule.ReviewCutoff : Schedule.LastCycle;
    }

    /// <summary>Null if ACATS takes the move in that cycle.</summary>
    public Refusal? Refuses(TransferState now, Move move, Cycle cycle)
    {
        if (After(now, move) is null)
        {
            return new Refusal(SystemRejectReason.WrongStatus, WhyNot(now, move), Transition.IsUndocumented(now, move));
        }

        var cutoff = Cutoff(now, move);
        return cycle.Deadline > cutoff
            ? new Refusal(
                SystemRejectReason.MissedCutoff,
                $"the cutoff on day {now.Day} of review was {MessageText.Time(cutoff)}"
            )
            : null;
    }

    public Refusal? RefusesOpening(TransferType type, Cycle cycle)
    {
        var cutoff = OpeningCutoff(type);
        return cycle.Deadline > cutoff
            ? new Refusal(
                SystemRejectReason.MissedCutoff,
                $"today's cutoff for this transfer type was {MessageText.Time(cutoff)}"
            )
            : null;
    }

    /// <summary>The day of its status on whose evening a transfer moves on; null if it never does.</summary>
    public int? LastDay(TransferState now) => _evenings.Find(now)?.Day;

    /// <summary>The step that a business evening makes.</summary>
    /// <param name="holdsFundOrOption">Mattered only while there was a 300 Settle Prep.</param>
    /// <param name="fundAcknowledged">A position transfer fund settles only if the fund has agreed.</param>
    public TransferState Evening(TransferState now, DateOnly date, bool holdsFundOrOption, bool fundAcknowledged)
    {
        if (_evenings.Find(now) is not { } step || now.Day < step.Day)
        {
            return now with { Day = now.Day + 1 };
        }

        var endsReview = now.Status.IsReview && step.To == TransferStatus.SettleClose;
        if (endsReview && now.Type == TransferType.PositionTransferFund && !fundAcknowledged)
        {
            return now.MovedTo(TransferStatus.Reject);
        }

        var prepares = endsReview && date < SettlePrepEnded && HadSettlePrep(now.Type, holdsFundOrOption);
        return now.MovedTo(prepares ? TransferStatus.SettlePrep : step.To);
    }

    /// <summary>
    /// Where a transfer will stand on a later day if nobody touches it; certain only if no evening lies between.
    /// </summary>
    public TransferState Predict(TransferState state, DateOnly from, DateOnly to)
    {
        for (var day = from; day < to && !state.Status.IsFinal; day = Schedule.AddBusinessDays(day, 1))
        {
            state = Evening(state, day, holdsFundOrOption: false, fundAcknowledged: true);
        }

        return state;
    }

    private static bool HadSettlePrep(TransferType type, bool holdsFundOrOption)
    {
        var isOnlyFunds = type.IsOneOf(TransferType.MutualFundCleanup, TransferType.PositionTransferFund);
        return type == TransferType.Full || (holdsFundOrOption && !isOnlyFunds);
    }

    private static string WhyNot(TransferState now, Move move) =>
        move switch
        {
            _ when now.Status.IsFinal || now.Status.IsSettling =>
                $"the transfer is past changing, in status {now.Status}",
            Move.ReceiverAccountChange when now.Type == TransferType.Full =>
                "the receiver may change the deliverer's account number only after a soft reject (status 140)",
            Move.DelivererAccountChange when now.Type == TransferType.Full =>
                "the deliverer may change its account number only while the request is new (status 100)",
            _ when !Transition.EverAllows(now.Type, move) => $"a {now.Type} transfer never allows it",
            _ when now.Status.IsAccelerated => $"the receiver has accelerated the transfer (status {now.Status})",
            _ => $"status {now.Status} does not allow it",
        };
}
