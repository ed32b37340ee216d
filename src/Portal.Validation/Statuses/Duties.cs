using Portal.Validation.Rules;
using Portal.Validation.Codes;
using Portal.Validation.Statuses;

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
/// <param name="StatusDate">The business day on which the standing holds.</param>
internal readonly record struct DutyFacts(TransferState Standing, DateOnly StatusDate, bool IsReceiver, bool HasUnregisteredAssets);

/// <summary>Derives a firm's duty and its deadline from where a transfer stands.</summary>
internal sealed class Duties(LifeCycle life)
{
    public static Duty? Of(DutyFacts transfer) => transfer.IsReceiver ? OfReceiver(transfer) : OfDeliverer(transfer.Standing.Status);

    /// <summary>Eastern. A late request keeps the deadline that it missed, so that it stays at the top of the queue.</summary>
    public DateTime? Deadline(DutyFacts transfer)
{
if (Of(transfer) is not { } duty) { return null; }

var state = transfer.Standing;
var lastDay = state.Status.IsLate ? 0 : life.LastDay(state) ?? state.Day;
var date = life.Schedule.AddBusinessDays(transfer.StatusDate, lastDay - state.Day);
var cutoff = duty == Duty.MendAssets ? life.Cutoff(state with { Day = lastDay }, Move.ChangeAsset) : life.Schedule.LastCycle;
return date.ToDateTime(cutoff);
}

private static Duty? OfDeliverer(TransferStatus status)
{
if (status.IsRequest) { return Duty.Answer; }

return status == TransferStatus.ReviewError ? Duty.MendAssets : null;
}

private static Duty? OfReceiver(DutyFacts transfer)
{
var (type, status, _) = transfer.Standing;
if (status == TransferStatus.RequestReject) { return Duty.Correct; }

var mustApprove = status.AwaitsApproval && type != TransferType.PositionTransferFund;
var mustRegister = status.IsReview && transfer.HasUnregisteredAssets;
return mustApprove || mustRegister ? Duty.Review : null;
}
}
