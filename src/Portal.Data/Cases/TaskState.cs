using Portal.Data.Entry;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.Validation.Codes;

namespace Portal.Data.Cases;

/// <summary>How far an arrival has been forwarded.</summary>
internal enum Forwarding
{
    None,
    Keyed,
    Sent,
    Accepted,
}

/// <summary>A task, with its transfer and what has come of the Residual Credit that carries it.</summary>
/// <param name="SettlesOn">Of that Residual Credit, once that is certain.</param>
internal sealed record TaskState(CaseTask Task, Transfer Transfer, Forwarding Forwarding, DateOnly? SettlesOn)
{
    public bool IsOpen => Task.ClosedOn is null && Forwarding != Forwarding.Accepted;

    /// <summary>
    /// Without those that have lapsed with their item or their transfer. They are tracked if the query is.
    /// </summary>
    public static async Task<List<TaskState>> LoadAsync(PortalDb db, IQueryable<CaseTask> tasks)
    {
        var rows = await (
            from task in tasks
            where
                !db.Items.Any(item =>
                    item.Id == task.ItemId && (item.State == ItemState.Deleted || item.Outcome == Outcome.Rejected)
                )
            join transfer in db.Transfers
                on new { task.Participant, task.ControlNumber } equals new
                {
                    transfer.Participant,
                    transfer.ControlNumber,
                }
            select new { task, transfer }
        ).ToListAsync();
        rows.RemoveAll(row => row.task.Kind == CaseTaskKind.SellFraction && row.transfer.Status.HasEndedUnsettled);

        var ids = rows.Select(row => row.task.ForwardedBy).OfType<long>().Distinct().ToArray();
        var credits = await (
            from item in db.Items
            where EF.Parameter(ids).Contains(item.Id)
            from credit in db
                .Transfers.Where(row => row.Participant == item.Participant && row.ControlNumber == item.ControlNumber)
                .DefaultIfEmpty()
            select new Credit(item.Id, item.State, item.Outcome, credit)
        ).ToListIfAnyAsync(ids);
        var byItem = credits.ToDictionary(credit => credit.ItemId);
        return
        [
            .. rows.OrderBy(row => row.task.Id)
                .Select(row => Of(row.task, row.transfer, byItem.GetValueOrDefault(row.task.ForwardedBy ?? 0))),
        ];
    }

    private static TaskState Of(CaseTask task, Transfer transfer, Credit? credit)
    {
        var forwarding = credit switch
        {
            null
            or { State: ItemState.Deleted }
            or { Outcome: Outcome.Rejected }
            or { Transfer.Status.HasEndedUnsettled: true } => Forwarding.None,
            { State: ItemState.Pending } => Forwarding.Keyed,
            { Outcome: Outcome.Unanswered } => Forwarding.Sent,
            _ => Forwarding.Accepted,
        };
        var settlesOn = credit?.Transfer?.Status == TransferStatus.SettleClose ? credit.Transfer.SettlementDate : null;
        return new TaskState(task, transfer, forwarding, settlesOn);
    }

    private sealed record Credit(long ItemId, ItemState State, Outcome Outcome, Transfer? Transfer);
}
