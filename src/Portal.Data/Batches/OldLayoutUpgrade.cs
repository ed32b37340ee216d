using Portal.Data.Access;
using Portal.Data.Storage;

namespace Portal.Data.Batches;

/// <summary>Marks the batches that version 0.1.0 built in its layouts and has not delivered.</summary>
internal sealed class OldLayoutUpgrade(Store store, SentBatches batches)
{
    /// <summary>The stored value that says that it has been done.</summary>
    public const string Mark = "upgraded-layouts";

    public Task RunAsync() => store.WriteAsync(Actor.System(), WriteLock.Entry, async work =>
        {
            var db = work.Db;
            if (await db.Values.AnyAsync(value => value.Name == Mark))
            {
                return;
            }

            var undelivered = await db
                .Batches.AsTracking()
                .Where(batch => batch.State != BatchState.Delivered && batch.State != BatchState.Confirmed)
                .Where(batch => batch.State != BatchState.Withdrawn)
                .ToListAsync();
            foreach (var batch in undelivered)
            {
                batch.HasOldLayout = batches.HasOldLayout(batch, db);
            }

            db.Add(new StoredValue { Name = Mark, Value = "" });
        });
}
