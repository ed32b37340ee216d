using Portal.Validation.Statuses;

namespace Portal.Data.Ledger;

/// <summary>What a transfer asks of a firm.</summary>
internal enum Duty
{
    Answer,
    Correct,
    MendAssets,
    Review,
}

/// <summary>Derives a firm's duty and its deadline from where a transfer stands.</summary>
internal sealed class Duties(LifeCycle life)
{
    public static Duty? Of(Transfer transfer) => (transfer.IsReceiver, transfer.Status) switch
    {
        (false, var status) when Status.IsRequest(status) => Duty.Answer,
        (true, Status.RequestReject) => Duty.Correct,
        (false, Status.ReviewError) => Duty.MendAssets,
        (true, Status.Review or Status.ReviewAdjustDeliverer) when transfer.Type != "PTF" => Duty.Review,
        (true, var status) when Status.IsReview(status) && transfer.UnregisteredFunds + transfer.UnregisteredAnnuities > 0 => Duty.Review,
        _ => null,
    };

    /// <summary>Eastern. A late request keeps the deadline that it missed, so that it stays at the top of the queue.</summary>
    public DateTime? Deadline(Transfer transfer)
    {
        if (Of(transfer) is not { } duty)
        {
            return null;
        }

        var lastDay = Status.IsLate(transfer.Status) ? 0 : life.LastDay(transfer.Standing) ?? transfer.Days;
        var date = life.Schedule.AddBusinessDays(transfer.StatusDate, lastDay - transfer.Days);
        return date.ToDateTime(duty == Duty.MendAssets ? life.Cutoff(transfer.Standing with { Day = lastDay }, Move.ChangeAsset) : life.Schedule.LastCycle);
    }
}
