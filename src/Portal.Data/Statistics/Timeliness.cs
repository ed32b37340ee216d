using Portal.Data.Access;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Codes;
using Portal.Validation.Identifiers;

namespace Portal.Data.Statistics;

internal enum AnswerTiming
{
    /// <summary>The firm is not the one that was asked, or still has time.</summary>
    None,
    InTime,
    Late,
}

/// <summary>What a regulator would ask of one transfer.</summary>
/// <param name="Week">The Monday of the week in which it was opened.</param>
/// <param name="DaysToSettle">Business days from opening; null until it has settled.</param>
internal sealed record TimedTransfer(
    string ControlNumber,
    DateOnly Week,
    bool IsReceiver,
    string Contra,
    AnswerTiming Timing,
    int? DaysToSettle,
    bool IsRejected,
    RejectReason Reason
);

/// <summary>How promptly the firm answers and settles, and how often its transfers are rejected.</summary>
internal sealed class Timeliness(Store store, BusinessClock clock)
{
    public const int MostWeeks = 26;

    public DateOnly ThisWeek => MondayOf(clock.NextCycle.Date);

    /// <summary>The transfers opened in that many weeks, this one included, newest first.</summary>
    public async Task<List<TimedTransfer>> ListAsync(Actor actor, int weeks)
    {
        actor.Demand(Permission.Supervise);
        if (weeks is < 1 or > MostWeeks)
        {
            throw new RefusedException($"Choose from 1 to {MostWeeks} weeks.");
        }

        var first = ThisWeek.AddDays(7 * (1 - weeks));
        var from = ControlNumber.StartOf(first).Code;
        await using var db = store.Open();
        var rows = await TransferSearch
            .OpenedBetween(db.Transfers, first, ThisWeek.AddDays(6))
            .Where(row => row.Participant == actor.Firm && row.Status != TransferStatus.SystemPurge)
            .OrderByDescending(row => row.ControlNumber)
            .Select(row => new Transfer
            {
                Participant = row.Participant,
                ControlNumber = row.ControlNumber,
                Type = row.Type,
                Receiver = row.Receiver,
                Deliverer = row.Deliverer,
                Status = row.Status,
                RejectCode = row.RejectCode,
                AssociatedControlNumber = row.AssociatedControlNumber,
                OpenedOn = row.OpenedOn,
                SettlementDate = row.SettlementDate,
                Due = row.Due,
            })
            .ToListAsync();
        var wereLate = await db
            .Postings.Where(row => row.Participant == actor.Firm && row.ControlNumber.CompareTo(from) >= 0)
            .Where(row => row.Status == TransferStatus.RequestPast || row.Status == TransferStatus.RequestAdjustPast)
            .Select(row => row.ControlNumber)
            .Distinct()
            .ToHashSetAsync();
        var answeredByTransfer = rows.Where(row => row.Type == TransferType.PartialDeliverer)
            .Select(row => row.AssociatedControlNumber)
            .ToHashSet();
        return rows.ConvertAll(row => new TimedTransfer(
            row.ControlNumber,
            MondayOf(row.OpenedOn),
            row.IsReceiver,
            row.Contra,
            TimingOf(row, wereLate.Contains(row.ControlNumber), answeredByTransfer.Contains(row.ControlNumber)),
            DaysToSettle(row),
            row.RejectCode.IsGiven || row.Status == TransferStatus.Reject,
            row.RejectCode
        ));
    }

    public async Task<List<Transfer>> ReadAsync(Actor actor, string[] controls)
    {
        actor.Demand(Permission.Supervise);
        return await store.ReadAsync(db =>
            db.Transfers.Where(row =>
                    row.Participant == actor.Firm && EF.Parameter(controls).Contains(row.ControlNumber)
                )
                .OrderByDescending(row => row.ControlNumber)
                .ToListIfAnyAsync(controls)
        );
    }

    private static DateOnly MondayOf(DateOnly day) => day.AddDays(-(((int)day.DayOfWeek + 6) % 7));

    private AnswerTiming TimingOf(Transfer transfer, bool wasLate, bool wasAnsweredByTransfer)
    {
        if (transfer.IsReceiver || !transfer.Type.IsOneOf(TransferType.Full, TransferType.PartialReceiver))
        {
            return AnswerTiming.None;
        }

        var wasNeverAnswered =
            !wasAnsweredByTransfer && transfer.Status.IsOneOf(TransferStatus.ClosePurge, TransferStatus.MemoPurge);
        var isOverdue = transfer.Status.IsRequest && transfer.Due < clock.Now.Ticks;
        if (wasLate || wasNeverAnswered || isOverdue || transfer.Status.IsLate)
        {
            return AnswerTiming.Late;
        }

        return transfer.Status.IsRequest ? AnswerTiming.None : AnswerTiming.InTime;
    }

    private int? DaysToSettle(Transfer transfer) =>
        transfer.Status == TransferStatus.SettleClose && transfer.SettlementDate is { } settled
            ? clock.Schedule.BusinessDaysBetween(transfer.OpenedOn, settled)
            : null;
}
