using Portal.Data.Batches;
using Portal.Data.Storage;

namespace Portal.Data.Entry;

internal static class UnansweredItemQueries
{
    /// <summary>
    /// The items that ACATS has yet to act on. Those of a batch that DataTrak refused, or that never left, are going
    /// nowhere.
    /// </summary>
    public static IQueryable<Item> UnansweredItems(this PortalDb db, string firm) =>
        db
            .Items.Where(item =>
                item.Participant == firm && item.State != ItemState.Deleted && item.AnsweredRecords == 0
            )
            .Where(item =>
                !db.Batches.Any(batch =>
                    batch.Id == item.BatchId && (batch.State == BatchState.Refused || batch.State == BatchState.Stale)
                )
            );
}
