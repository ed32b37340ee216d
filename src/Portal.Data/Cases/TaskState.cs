using Portal.Data.Entry;
using Portal.Data.Ledger;
using Portal.Data.Reconciling;
using Portal.Data.Storage;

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

    /// <summary>An arrival that nothing carries yet, and that the portal is sure of.</summary>
    public bool IsOffered =>
        Task is { Kind: CaseTaskKind.Arrival, ClosedOn: null, MayRepeat: false } && Forwarding == Forwarding.None;

    /// <summary>The books alone cannot tell whether it has come in since the account was delivered.</summary>
    public bool MayBeNew =>
        Task is { ClosedOn: null, Size: > 0 } and ({ Kind: CaseTaskKind.StillHeld } or { MayRepeat: true })
        && Forwarding == Forwarding.None
        && Transfer.IsFullDelivery;

    /// <summary>Names the Residual Credit that carries it.</summary>
    public string Carrier => Task.ForwardedBy is { } item ? $"item {item}" : $"transfer {Task.ForwardedIn}";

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
        rows.RemoveAll(row =>
            row.task.Kind is CaseTaskKind.SellFraction or CaseTaskKind.LetterDue
            && row.transfer.Status.HasEndedUnsettled
        );

        var ids = rows.Select(row => row.task.ForwardedBy).OfType<long>().Distinct().ToArray();
        var byItem = await ResidualCredit.OfItemsAsync(
            db,
            db.Items.Where(item => EF.Parameter(ids).Contains(item.Id)),
            ids
        );
        var controls = rows.Select(row => row.task.ForwardedIn).Where(control => control != "").Distinct().ToArray();
        var firm = rows.FirstOrDefault()?.task.Participant;
        var fromElsewhere = await db
            .Transfers.Where(row => row.Participant == firm && EF.Parameter(controls).Contains(row.ControlNumber))
            .ToListIfAnyAsync(controls);
        var credits = byItem
            .Concat(fromElsewhere.Select(transfer => new ResidualCredit(null, transfer)))
            .ToDictionary(credit => credit.Link);
        return
        [
            .. rows.OrderBy(row => row.task.Id)
                .Select(row =>
                    Of(row.task, row.transfer, credits.GetValueOrDefault((row.task.ForwardedBy, row.task.ForwardedIn)))
                ),
        ];
    }

    /// <param name="credit">Null if nothing carries it.</param>
    public static TaskState Of(CaseTask task, Transfer transfer, ResidualCredit? credit) =>
        new(task, transfer, credit?.Forwarding ?? Forwarding.None, credit?.SettlesOn);
}
