using Portal.Data.Books;
using Portal.Data.Cases;
using Portal.Data.Entry;
using Portal.Data.Storage;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Sections;

namespace Portal.Data.Reconciling;

/// <summary>
/// Notes which arrivals a Residual Credit carries, however it was keyed, inside the item's own transaction.
/// </summary>
internal static class ArrivalLinks
{
    public static decimal SizeOf(IEnumerable<AssetSection> same) =>
        same.Sum(asset => NumberAttribute.Parse(asset.Place.IsBalance ? asset.Amount : asset.Quantity) ?? 0);

    public static async Task SavedAsync(PortalDb db, IEnumerable<OpenItem> saved)
    {
        var credits = saved.Where(open => open.Transaction.Product == Catalog.ResidualCredit).ToList();
        if (credits.Count == 0)
        {
            return;
        }

        var firm = credits[0].Item.Participant;
        var controls = credits.Select(open => open.Transaction.Transfer.AssociatedControlNumber).ToArray();
        var ids = credits.Select(open => (long?)open.Item.Id).ToArray();
        var arrivals = await TaskState.LoadAsync(
            db,
            db.CaseTasks.AsTracking()
                .Where(task => task.Participant == firm && task.Kind == CaseTaskKind.Arrival && task.ClosedOn == null)
                .Where(task =>
                    EF.Parameter(controls).Contains(task.ControlNumber) || EF.Parameter(ids).Contains(task.ForwardedBy)
                )
        );
        var free = arrivals
            .Where(each => each.Forwarding == Forwarding.None || ids.Contains(each.Task.ForwardedBy))
            .Select(each => each.Task)
            .ToList();
        free.ForEach(task => task.ForwardedBy = null);
        foreach (var (item, input) in credits)
        {
            foreach (var same in input.Assets.GroupBy(SecurityKeys.Of))
            {
                var size = SizeOf(same);
                Link(
                    item.Id,
                    size,
                    free.FindAll(task =>
                        task.ForwardedBy is null
                        && task.Key == same.Key
                        && task.ControlNumber == input.Transfer.AssociatedControlNumber
                    )
                );
            }
        }
    }

    // Only an arrival that it carries whole is done with. One of just that size is the one that is meant.
    private static void Link(long itemId, decimal size, List<CaseTask> arrivals)
    {
        foreach (var arrival in arrivals.OrderBy(each => each.Size != size).ToList())
        {
            if (arrival.Size <= size)
            {
                arrival.ForwardedBy = itemId;
                size -= arrival.Size;
            }
        }
    }
}
