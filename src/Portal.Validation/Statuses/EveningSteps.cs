using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using static Portal.Validation.Codes.TransferStatus;
using static Portal.Validation.Codes.TransferType;

namespace Portal.Validation.Statuses;

/// <summary>On the evening of that day in its status, a transfer that nobody has touched moves on.</summary>
/// <param name="Type">Null for every type that no earlier row names.</param>
internal sealed record EveningStep(TransferStatus From, int Day, TransferStatus To, TransferType? Type = null);

/// <summary>The life cycle's table of what time alone does to a transfer.</summary>
internal sealed class EveningSteps(Schedule schedule)
{
    private readonly EveningStep[] _steps =
    [
        new(Request, schedule.RequestDays, RequestPast),
        new(RequestAdjust, schedule.RequestDays, RequestAdjustPast),
        new(RequestAdjustPast, schedule.PastDays, ClosePurge),
        new(RequestPast, schedule.PastDays, ClosePurge),
        new(RequestReject, schedule.RequestDays, Reject),
        new(PartialRequest, Day: 2, MemoPurge),
        new(Review, Day: 2, SettleClose, Full),
        new(Review, Day: 3, SettleClose, Reclaim),
        new(Review, Day: 1, SettleClose),
        new(ReviewAdjustDeliverer, Day: 2, SettleClose, Full),
        new(ReviewError, schedule.RequestDays, RequestPast),
        new(ReviewAccelerate, Day: 1, SettleClose),
        new(ReviewAdjustReceiver, Day: 1, SettleClose),
        new(SettlePrep, Day: 1, SettleClose),
    ];

    /// <summary>Null if the transfer never moves on by itself.</summary>
    public EveningStep? Find(TransferState now) =>
        Array.Find(_steps, step => step.From == now.Status && (step.Type is null || step.Type == now.Type));
}
