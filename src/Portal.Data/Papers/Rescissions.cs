using Portal.Data.Ledger;
using Portal.Data.Storage;

namespace Portal.Data.Papers;

/// <summary>Finds the transfers that are under way although their customer has rescinded them.</summary>
internal static class Rescissions
{
    public static async Task<List<Transfer>> OpenAsync(PortalDb db, string firm)
    {
        var found = await (
            from paper in db.Papers
            where paper.Participant == firm && paper.Kind == PaperKind.Rescission && paper.WithdrawnAt == null
            from item in db.Items.Where(row => row.Id == paper.ItemId).DefaultIfEmpty()
            let control = item == null ? paper.ControlNumber : item.ControlNumber
            join transfer in db.Transfers.Where(row => row.Participant == firm) on control equals transfer.ControlNumber
            select transfer
        ).ToListAsync();
        return [.. found.Where(each => !each.Status.IsFinal).DistinctBy(each => each.ControlNumber)];
    }
}
