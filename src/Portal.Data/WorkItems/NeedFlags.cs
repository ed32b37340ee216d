using Portal.Data.Cases;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.DataTrak.Output;

namespace Portal.Data.WorkItems;

/// <summary>Clears or sets the stored value that puts a need in the queue. Each gives 0 if that has changed.</summary>
internal static class NeedFlags
{
    public static Task<int> LowerAsync(PortalDb db, Dismissal need, DateOnly today) =>
        need switch
        {
            { IsDuty: true } => TransferOf(db, need).CountAsync(),
            { TaskId: not null } => TaskOf(db, need)
                .Where(task => task.ClosedOn == null)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(task => task.ClosedOn, today).SetProperty(task => task.Closing, need.Closing)
                ),
            _ => SetAsync(db, need, isRaised: false),
        };

    public static Task<int> RaiseAsync(PortalDb db, Dismissal need) =>
        need switch
        {
            { IsDuty: true } => TransferOf(db, need).CountAsync(),

            // What has left the books since must not be offered again.
            { TaskId: not null } => TaskOf(db, need)
                .Where(task => task.Closing == need.Closing && task.LeftBooksOn == null)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(task => task.ClosedOn, (DateOnly?)null).SetProperty(task => task.Closing, "")
                ),
            _ => SetAsync(db, need, isRaised: true),
        };

    private static IQueryable<Transfer> TransferOf(PortalDb db, Dismissal need) =>
        db.Transfers.Where(row =>
            row.Participant == need.Participant
            && row.ControlNumber == need.ControlNumber
            && row.Revision == need.Revision
        );

    private static IQueryable<CaseTask> TaskOf(PortalDb db, Dismissal need) =>
        db.CaseTasks.Where(task => task.Participant == need.Participant && task.Id == need.TaskId);

    private static Task<int> SetAsync(PortalDb db, Dismissal need, bool isRaised)
    {
        var firm = need.Participant;
        if (need.Kind == WorkItemKind.DuplicateByResend)
        {
            return db
                .SendingAnswers.Where(row =>
                    row.Participant == firm && row.BatchId == need.BatchId && row.ItemId == need.ItemId
                )
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.NeedsAttention, isRaised));
        }

        if (need.ItemId is not null)
        {
            return db
                .Items.Where(item => item.Participant == firm && item.Id == need.ItemId)
                .ExecuteUpdateAsync(set => set.SetProperty(item => item.NeedsAttention, isRaised));
        }

        if (need.Sequence is not null)
        {
            return db
                .Assets.Where(asset =>
                    asset.Participant == firm
                    && asset.ControlNumber == need.ControlNumber
                    && asset.Sequence == need.Sequence
                )
                .WhereGiven(isRaised, asset => asset.Answer != Answers.Acknowledged || asset.InterfaceReject != "")
                .ExecuteUpdateAsync(set => set.SetProperty(asset => asset.NeedsAttention, isRaised));
        }

        DateOnly? since = isRaised ? need.Day : null;
        return TransferOf(db, need).ExecuteUpdateAsync(set => set.SetProperty(row => row.AttentionSince, since));
    }
}
