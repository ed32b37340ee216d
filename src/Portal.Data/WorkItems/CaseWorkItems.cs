using Portal.Data.Cases;
using Portal.Data.Entry;
using Portal.Data.Settings;
using Portal.Data.Storage;

namespace Portal.Data.WorkItems;

/// <summary>The work items that come from the open tasks of the firm's cases.</summary>
internal sealed class CaseWorkItems(BusinessClock clock)
{
    public async Task<List<WorkItem>> ListAsync(PortalDb db, string firm)
    {
        var open = await (
            from task in db.CaseTasks
            where task.Participant == firm && task.ClosedOn == null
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
            select new
            {
                Task = task,
                transfer.Status,
                Contra = transfer.Receiver == firm ? transfer.Deliverer : transfer.Receiver,
            }
        ).ToListAsync();
        return
        [
            .. open.Where(each => !each.Status.HasEndedUnsettled)
                .Select(each => Of(each.Task) with { Contra = each.Contra }),
        ];
    }

    private WorkItem Of(CaseTask task)
    {
        var detail =
            $"Sell {MessageText.Decimal(task.Quantity)} of {task.Description}, "
            + $"worth about {task.Currency} {MessageText.Decimal(task.Amount, 2)}. "
            + "Once the transfer has settled, forward the cash as a Residual Credit with reason 03.";
        return new WorkItem(
            WorkItemKind.SellFraction,
            WorkItem.KeyOfTransfer(task.ControlNumber),
            "",
            detail,
            task.DueOn.ToDateTime(clock.Schedule.LastCycle)
        )
        {
            ControlNumber = task.ControlNumber,
            TaskId = task.Id,
        };
    }
}
