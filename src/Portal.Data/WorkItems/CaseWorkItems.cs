using Portal.Data.Cases;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Products;

namespace Portal.Data.WorkItems;

/// <summary>The work items that come from the open tasks of the firm's cases.</summary>
internal sealed class CaseWorkItems(BusinessClock clock)
{
    public async Task<List<WorkItem>> ListAsync(PortalDb db, string firm)
    {
        var tasks = await TaskState.LoadAsync(
            db,
            db.CaseTasks.Where(task => task.Participant == firm && task.ClosedOn == null)
        );
        return [.. tasks.Where(each => each.IsOpen).Select(Of)];
    }

    private static WorkItemKind KindOf(CaseTask task) =>
        task.Kind switch
        {
            CaseTaskKind.SellFraction => WorkItemKind.SellFraction,
            CaseTaskKind.CustomerAnswer => WorkItemKind.CustomerAnswer,
            CaseTaskKind.Arrival => WorkItemKind.ForwardResidual,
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
            Product = task.FollowUp == "" ? null : task.FollowUp,
            Answer =
                state.Forwarding == Forwarding.None
                    ? null
                    : new KeyedAnswer(
                        task.ForwardedBy!.Value,
                        Catalog.ResidualCredit.Slug,
                        state.Forwarding == Forwarding.Sent
                    ),
        };
    }
}
