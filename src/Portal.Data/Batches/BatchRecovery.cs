using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Entry;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Fields;
using Portal.Validation.Products;

namespace Portal.Data.Batches;

/// <summary>
/// A resend as the supervisor was asked about it. If the batch or the day has moved on since, it is refused.
/// </summary>
/// <param name="Sendings">How many times the batch had been queued, under its own header or a later one.</param>
internal sealed record ResendPlan(long BatchId, bool NeedsNewHeader, int Sendings)
{
    /// <summary>NSCC has confirmed or answered these records, in this batch or a resend of it.</summary>
    public bool HasArrived { get; init; }

    public bool HasOldLayout { get; init; }

    /// <summary>A layout has been overridden since its records were written.</summary>
    public bool HasOtherLayouts { get; init; }
}

/// <summary>What can be done with a batch after it has been sent.</summary>
internal sealed class BatchRecovery(
    Store store,
    SentBatches batches,
    BatchWriter batchWriter,
    BatchFileBuilder fileBuilder,
    StagedFiles stagedFiles,
    BusinessClock clock,
    RuntimeSettings runtimeSettings,
    Items items
)
{
    private const int LongestReason = 500;

    public Task<ResendPlan> PlanResendAsync(Actor actor, long id)
    {
        actor.Demand(Permission.Supervise);
        return store.ReadAsync(async db => await PlanAsync(db, await SentBatches.FindAsync(db.Batches, actor, id)));
    }

    /// <summary>
    /// Queues the same bytes again or, once the header's day has passed, the same records under a new header.
    /// </summary>
    /// <param name="reason">Needed if NSCC already has the batch.</param>
    public Task<Batch> ResendAsync(Actor actor, ResendPlan plan, string reason = "") =>
        ChangeAsync(actor, Permission.Supervise, plan.BatchId, async (work, batch) =>
        {
            if (await PlanAsync(work.Db, batch) != plan)
            {
                throw new RefusedException(
                    "The batch has just been resent or answered, or the day has changed. Nothing more was "
                        + "sent; look at it again."
                );
            }

            reason = reason.Trim();
            if ((plan.HasArrived && reason == "") || reason.Length > LongestReason)
            {
                throw new RefusedException(
                    $"NSCC already has this batch. Say, in up to {LongestReason} characters, why it must go again."
                );
            }

            var because = reason == "" ? "" : $" NSCC already had it. Reason: {Masks.InText(reason)}";
            await StopDeliveryAsync(work, batch);
            if (!plan.NeedsNewHeader)
            {
                batch.HasOldLayout = plan.HasOldLayout;
                batch.WasConfirmed |= batch.State == BatchState.Confirmed;
                batchWriter.Queue(
                    work,
                    batch,
                    await work.Db.Deliveries.CountAsync(delivery => delivery.BatchId == batch.Id)
                );
                work.Audit(AuditAction.Resend, $"{batch.Title}, byte for byte.{because}", batchId: batch.Id);
                return batch;
            }

            var copy = batchWriter.Begin(work.Actor, batch.Channel, clock.NextCycle.Date, Guid.NewGuid());
            copy.ResendOfId = batch.ItemsBatchId;
            copy.ItemCount = batch.ItemCount;
            copy.RecordCount = batch.RecordCount;
            copy.HasOldLayout = plan.HasOldLayout;
            copy.LayoutsId = batch.LayoutsId;
            await KeepFirstAnswersAsync(work.Db, batch);
            copy.LacksSecondPerson = batch.LacksSecondPerson;
            using var records = new MemoryStream();
            fileBuilder.Write(records, batches.RecordsOf(batch, work.Db));
            await batchWriter.WriteAsync(work, copy, stagedFiles.Unstaged(records));
            if (batch.State is not (BatchState.Delivered or BatchState.Confirmed))
            {
                batch.StateNote = $"Was {batch.State}. Its records were sent again as {copy.Title}.";
                batch.State = BatchState.Withdrawn;
            }

            work.Audit(
                AuditAction.Resend,
                $"{batch.Title}, under a new header as {copy.Title}.{because}",
                batchId: batch.Id
            );
            work.Audit(
                AuditAction.Send,
                $"{copy.Title}: the records of {batch.Title}, SHA-256 {copy.Sha256}.",
                batchId: copy.Id
            );
            return copy;
        });

    /// <summary>Records that the file reached NSCC some other way, so that the outbox leaves it alone.</summary>
    public Task<Batch> RecordSentByHandAsync(Actor actor, long id) =>
        ChangeAsync(actor, Permission.Supervise, id, async (work, batch) =>
        {
            if (batch.State is not (BatchState.Failed or BatchState.Unknown or BatchState.Stale or BatchState.Queued))
            {
                throw new RefusedException($"The batch is {batch.State}, so there is nothing to send by hand.");
            }

            await StopDeliveryAsync(work, batch);
            batch.State = BatchState.Delivered;
            batch.StateNote = $"Sent by hand, as recorded by {actor.Name}.";
            work.Audit(AuditAction.Deliver, $"{batch.Title} was sent by hand.", batchId: batch.Id);
            return batch;
        });

    /// <summary>
    /// Copies the items of a batch that NSCC never processed back to pending. The batch keeps its own, as they were
    /// sent.
    /// </summary>
    public Task<Batch> ReturnItemsAsync(Actor actor, long id) =>
        ChangeAsync(actor, Permission.Enter, id, async (work, batch) =>
        {
            var others = Family(work.Db, batch).Where(other => other.Id != batch.Id);
            if (batch.Channel != Channel.Acats)
            {
                throw new RefusedException(
                    "An AIP batch is resent as it is, because its documents are already recorded as sent or answered."
                );
            }

            if (
                batch.State is not (BatchState.Refused or BatchState.Stale)
                || await others.AnyAsync(other =>
                    other.ItemsReturned || (other.State != BatchState.Withdrawn && other.State != BatchState.Refused)
                )
            )
            {
                throw new RefusedException(
                    "Items go back to pending only from a refused or stale batch whose "
                        + "records have not gone out in another."
                );
            }

            var count = await items.ReturnToPendingAsync(work, batch.ItemsBatchId);
            batch.StateNote = $"Was {batch.State}: {batch.StateNote} {actor.Name} returned its items to pending.";
            batch.State = BatchState.Withdrawn;
            batch.ItemsReturned = true;
            work.Audit(
                AuditAction.Return,
                $"{MessageText.Count(count, "item")} of {batch.Title} returned to pending.",
                batchId: batch.Id
            );
            return batch;
        });

    public Task<Batch> SignOffAsync(Actor actor, long id, string comment) =>
        ChangeAsync(actor, Permission.Supervise, id, async (work, batch) =>
        {
            var isSender = await Family(work.Db, batch)
                .AnyAsync(sent => sent.SentBy == actor.Name && (sent.Id == batch.Id || sent.Id == batch.ItemsBatchId));
            if (isSender && await runtimeSettings.NeedsSecondPersonAsync(work.Db))
            {
                throw new RefusedException("You sent this batch, so another supervisor must sign it off.");
            }

            comment = Masks.InText(comment.Trim());
            if (batch.ReviewedAt is not null)
            {
                throw new RefusedException($"{batch.ReviewedBy} has already signed this batch off.");
            }

            if (comment.Length is 0 or > 1000)
            {
                throw new RefusedException("Write a comment of up to 1,000 characters.");
            }

            batch.ReviewedBy = actor.Name;
            batch.ReviewedAt = work.Now;
            batch.ReviewComment = comment;
            work.Audit(AuditAction.Review, $"{batch.Title}: {comment}", batchId: batch.Id);
            return batch;
        });

    // The batch that first carried the items, and every resend of it.
    private static IQueryable<Batch> Family(PortalDb db, Batch batch) =>
        db.Batches.Where(other =>
            other.Participant == batch.Participant
            && (other.Id == batch.ItemsBatchId || other.ResendOfId == batch.ItemsBatchId)
        );

    // From the first resend on, each sending has answers of its own. Until now the items' were the first one's.
    private static async Task KeepFirstAnswersAsync(PortalDb db, Batch batch)
    {
        if (batch.Channel != Channel.Acats || await Family(db, batch).CountAsync() > 1)
        {
            return;
        }

        var answers = await db
            .Items.Where(item => item.BatchId == batch.Id && item.AnsweredRecords > 0)
            .Select(item => new SendingAnswer
            {
                BatchId = batch.Id,
                ItemId = item.Id,
                Participant = item.Participant,
                AnsweredRecords = item.AnsweredRecords,
                Outcome = item.Outcome,
                ControlNumber = item.ControlNumber,
                OutcomeNote = item.OutcomeNote,
            })
            .ToListAsync();
        await BulkInsert<SendingAnswer>.RunAsync(db, answers);
    }

    private static async Task StopDeliveryAsync(UnitOfWork work, Batch batch)
    {
        foreach (
            var delivery in await work
                .Db.Deliveries.AsTracking()
                .Where(delivery => delivery.BatchId == batch.Id && delivery.DueAt != null)
                .ToListAsync()
        )
        {
            if (delivery.Claim is not null && delivery.DueAt > work.Now)
            {
                throw new RefusedException("The batch is being delivered at this moment. Look again in a minute.");
            }

            delivery.State = BatchState.Withdrawn;
            delivery.DueAt = null;
            delivery.Claim = null;
        }
    }

    private async Task<ResendPlan> PlanAsync(PortalDb db, Batch batch)
    {
        var family = Family(db, batch);
        if (await family.AnyAsync(member => member.ItemsReturned))
        {
            throw new RefusedException(
                "This batch's items were returned to pending. Send them from there, so that they do not go twice."
            );
        }

        var needsNewHeader = batch.Channel != Channel.AipDocuments && batch.Date < clock.NextCycle.Date;
        var sendings = await db.Deliveries.CountAsync(delivery => family.Any(member => member.Id == delivery.BatchId));
        return new ResendPlan(batch.Id, needsNewHeader, sendings)
        {
            HasArrived =
                await family.AnyAsync(member => member.State == BatchState.Confirmed || member.WasConfirmed)
                || await db.Items.AnyAsync(item =>
                    item.BatchId == batch.ItemsBatchId && item.Outcome != Outcome.Unanswered
                ),
            HasOldLayout = batches.HasOldLayout(batch, db),
            HasOtherLayouts = batches.HasOtherLayouts(batch),
        };
    }

    private Task<Batch> ChangeAsync(
        Actor actor,
        Permission permission,
        long id,
        Func<UnitOfWork, Batch, Task<Batch>> change
    )
    {
        actor.Demand(permission);
        return store.WriteAsync(actor, WriteLock.Entry, async work =>
            await change(work, await SentBatches.FindAsync(work.Db.Batches.AsTracking(), actor, id))
        );
    }
}
