using Portal.Data.Batches;
using Portal.Data.Storage;

namespace Portal.Data.Entry;

internal static class OpenItemQueries
{
    public static IQueryable<Item> PendingItems(this PortalDb db, string firm) =>
        db.ListedItems(firm).Where(item => item.State == ItemState.Pending);

    /// <summary>
    /// The items that ACATS has yet to act on. Those of a batch that DataTrak refused, or that never left, are going
    /// nowhere.
    /// </summary>
    public static IQueryable<Item> UnansweredItems(this PortalDb db, string firm) =>
        db.ListedItems(firm)
            .Where(item => item.State != ItemState.Deleted && item.AnsweredRecords == 0)
            .Where(item =>
                !db.Batches.Any(batch =>
                    batch.Id == item.BatchId && (batch.State == BatchState.Refused || batch.State == BatchState.Stale)
                )
            );

    /// <summary>All but those of an unfinished import, half of which nobody may see.</summary>
    public static IQueryable<Item> ListedItems(this PortalDb db, string firm)
    {
        var unfinished = db.ImportedFiles.Where(import => import.StagedFileId != null).Select(import => import.Id);
        return db.Items.Where(item => item.Participant == firm && !unfinished.Contains(item.ImportId));
    }
}
