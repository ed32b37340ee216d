using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Masters;
using Portal.Validation.Codes;
using Portal.Validation.Statuses;

namespace Portal.Inquiry;

/// <summary>One step on the way from request to settlement.</summary>
internal sealed record Stage(string Name, string When, bool IsDone, bool HasFailed);

/// <summary>How far a transfer has come, and what it waits for.</summary>
internal static class TransferProgress
{
    private const int Requested = 0;
    private const int InReview = 1;
    private const int Settling = 2;

    public static int CurrentStage(TransferFile file)
    {
        var status = file.Transfer.Status;
        if (status.IsSettling)
        {
            return Settling;
        }

        var endedInReview = status.IsFinal && file.Postings.Exists(posting => posting.Status.IsReview);
        return status.IsReview || endedInReview ? InReview : Requested;
    }

    public static List<Stage> Stages(TransferFile file)
    {
        var transfer = file.Transfer;
        var current = CurrentStage(file);
        var isSettled = transfer.Status == TransferStatus.SettleClose;
        var hasFailed = transfer.Status.IsFinal && !isSettled;
        var reviewedFrom = file.Postings.Find(posting => posting.Status.IsReview)?.Date;

        Stage At(int index, string name, DateOnly? when) =>
            new(name, MessageText.Date(when), index < current || isSettled, hasFailed && index == current);

        return
        [
            At(Requested, "Request", transfer.OpenedOn),
            At(InReview, "Review", reviewedFrom),
            At(Settling, "Settlement", hasFailed ? null : transfer.SettlementDate),
        ];
    }

    /// <summary>What this firm must do or, if nothing, what the other must. Null when nobody owes anything.</summary>
    public static (string Text, DateTime Deadline)? Due(Transfer transfer, Duties duties, FirmNames firms)
    {
        var ours = transfer.DutyFacts;
        if (Duties.Of(ours) is { } own)
        {
            return ($"You must {Describe(own)}", duties.Deadline(ours)!.Value);
        }

        var theirs = ours with { IsReceiver = !ours.IsReceiver };
        if (Duties.Of(theirs) is { } other)
        {
            return ($"{firms.Describe(transfer.Contra)} must {Describe(other)}", duties.Deadline(theirs)!.Value);
        }

        return null;
    }

    private static string Describe(Duty duty) =>
        duty switch
        {
            Duty.Answer => "list the assets or reject",
            Duty.Correct => "correct the request",
            Duty.MendAssets => "mend the assets that are in error",
            _ => "review the assets and register what needs it",
        };
}
