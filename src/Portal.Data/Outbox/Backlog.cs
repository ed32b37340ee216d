using Portal.Data.Batches;
using Portal.Data.Storage;

namespace Portal.Data.Outbox;

/// <summary>How the outbox stands, over all firms.</summary>
internal sealed record Backlog(DateTime? OldestQueuedAt, int Failures)
{
    public static Task<Backlog> ReadAsync(Store store) =>
        store.ReadAsync(async db => new Backlog(
            await db
                .Deliveries.Where(delivery => delivery.DueAt != null)
                .MinAsync(delivery => (DateTime?)delivery.QueuedAt),
            await db.Batches.CountAsync(batch =>
                batch.State == BatchState.Failed || batch.State == BatchState.Unknown || batch.State == BatchState.Stale
            )
        ));
}
