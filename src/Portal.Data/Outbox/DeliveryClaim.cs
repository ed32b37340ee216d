using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Batches;
using Portal.Data.Storage;

namespace Portal.Data.Outbox;

/// <summary>
/// One node's exclusive try at a delivery. It lapses unless renewed, so a crashed node holds nothing for long.
/// </summary>
internal sealed class DeliveryClaim(Store store, Delivery delivery, TimeSpan lease)
{
    public Guid Id { get; } = Guid.NewGuid();

    public Delivery Delivery { get; } = delivery;

    private Actor Actor => Actor.System(Delivery.Batch.Participant);

    /// <summary>False if another node was first.</summary>
    public Task<bool> TakeAsync() => store.WriteAsync(Actor, WriteLock.Entry, async work =>
        {
            var row = await work.Db.Deliveries.AsTracking().SingleAsync(row => row.Id == Delivery.Id);
            if (!(row.DueAt <= work.Now))
            {
                return false;
            }

            row.Claim = Id;
            row.DueAt = work.Now + lease;
            Delivery.StagedAs = row.StagedAs;
            Delivery.Failures = row.Failures;
            return true;
        });

    public async Task RenewUntilAsync(CancellationToken done)
    {
        using var timer = new PeriodicTimer(lease / 3);
        while (await timer.WaitForNextTickAsync(done))
        {
            await RenewAsync();
        }
    }

    /// <exception cref="OperationCanceledException">The claim has been lost, and the caller must not go on.</exception>
    public Task RenewAsync() => StageAsync(null, keepsStage: true);

    /// <summary>
    /// Records the name under which the file is about to be made visible; null to say that it is not.
    /// </summary>
    /// <exception cref="OperationCanceledException">The claim has been lost, and the caller must not go on.</exception>
    public async Task StageAsync(string? name, bool keepsStage = false)
    {
        var until = store.Now + lease;

        // Under the lock of a takeover, which would otherwise miss the name and hand over a second file.
        var held = await store.WriteAsync(Actor, WriteLock.Entry, work =>
            work.Db.Deliveries.Where(row => row.Id == Delivery.Id && row.Claim == Id)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(row => row.DueAt, until)
                        .SetProperty(row => row.StagedAs, row => keepsStage ? row.StagedAs : name)
                )
        );
        if (held != 1)
        {
            throw new OperationCanceledException("Another node has taken the delivery over.");
        }

        if (!keepsStage)
        {
            Delivery.StagedAs = name;
        }
    }

    /// <param name="retryIn">Null when nothing more is to be tried.</param>
    public Task FinishAsync(BatchState state, string note, TimeSpan? retryIn = null) =>
        store.WriteAsync(Actor, WriteLock.Entry, async work =>
        {
            var row = await work
                .Db.Deliveries.AsTracking()
                .Include(row => row.Batch)
                .SingleAsync(row => row.Id == Delivery.Id);
            if (row.Claim != Id)
            {
                return;
            }

            if (state != row.State && state != BatchState.Queued)
            {
                work.Audit(
                    AuditAction.Deliver,
                    $"{row.Batch.Title}, {row.FileName}: {state}. {note}".TrimEnd(),
                    batchId: row.BatchId
                );
            }

            row.State = state;
            row.Note = MessageText.Within(note, 1000);
            row.Claim = null;
            row.DueAt = work.Now + retryIn;
            row.Failures += state == BatchState.Failed ? 1 : 0;
            row.DeliveredAt = state == BatchState.Delivered ? work.Now : null;

            // DataTrak's answer can arrive before this is written, and says more.
            await work
                .Db.Batches.Where(batch =>
                    batch.Id == row.BatchId && batch.State != BatchState.Confirmed && batch.State != BatchState.Refused
                )
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(batch => batch.State, state).SetProperty(batch => batch.StateNote, row.Note)
                );
        });
}
