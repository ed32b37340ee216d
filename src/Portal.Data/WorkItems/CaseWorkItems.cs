using Portal.Data.Cases;
using Portal.Data.Ledger;
using Portal.Data.Papers;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Products;

namespace Portal.Data.WorkItems;

/// <summary>The work items that come from the open tasks of the firm's cases.</summary>
internal sealed class CaseWorkItems(BusinessClock clock, AvailableActions actions)
{
    public async Task<List<WorkItem>> ListAsync(PortalDb db, string firm)
    {
        var tasks = await TaskState.LoadAsync(
            db,
            db.CaseTasks.Where(task => task.Participant == firm && task.ClosedOn == null)
        );
        var rescinded = await Rescissions.OpenAsync(db, firm);
        return [.. tasks.Where(each => each.IsOpen).Select(Of), .. rescinded.Select(OfRescission)];
    }

    private static WorkItemKind KindOf(CaseTask task) =>
        task.Kind switch
        {
            CaseTaskKind.SellFraction => WorkItemKind.SellFraction,
            CaseTaskKind.CustomerAnswer => WorkItemKind.CustomerAnswer,
            CaseTaskKind.Arrival => WorkItemKind.ForwardResidual,
            CaseTaskKind.LetterDue => WorkItemKind.WriteToCustomer,
            _ => WorkItemKind.OpenBreak,
        };

    public WorkItem Of(TaskState state)
    {
        var task = state.Task;
        return new WorkItem(
            KindOf(task),
            WorkItem.KeyOfTransfer(task.ControlNumber),
            "",
            TaskText.Describe(task),
            task.DueOn.ToDateTime(clock.Schedule.LastCycle)
        )
        {
            ControlNumber = task.ControlNumber,
            Contra = state.Transfer.Contra,
            TaskId = task.Id,
            Sequence = task.Sequence == "" ? null : task.Sequence,
            Product = state.IsOffered ? Catalog.ResidualCredit.Slug : Catalog.Find(task.FollowUp)?.Slug,
            Answer = state.Forwarding is Forwarding.None or Forwarding.Accepted
                ? null
                : new KeyedAnswer(
                    task.ForwardedBy!.Value,
                    Catalog.ResidualCredit.Slug,
                    state.Forwarding == Forwarding.Sent
                ),
        };
    }

    private WorkItem OfRescission(Transfer transfer) =>
        new(
            WorkItemKind.Rescission,
            WorkItem.KeyOfTransfer(transfer.ControlNumber),
            "",
            "The customer has rescinded it. Reject it with reason 08 while ACATS allows, or withdraw the paper.",
            clock.NextCycle.Date.ToDateTime(clock.Schedule.LastCycle)
        )
        {
            ControlNumber = transfer.ControlNumber,
            Contra = transfer.Contra,
            Actions = [.. actions.OnTransfer(transfer).Where(action => action.Product == Catalog.RejectTransfer)],
        };
}
