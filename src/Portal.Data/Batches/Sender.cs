using Portal.Data.Access;
using Portal.Data.Aip;
using Portal.Data.Audit;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Calendar;

namespace Portal.Data.Batches;

/// <summary>The second step of sending: turns a confirmed <see cref="SendPlan"/> into batches in the outbox.</summary>
internal sealed class Sender(
    Store store,
    PendingItemReader reader,
    BatchWriter batchWriter,
    BatchFileBuilder fileBuilder,
    StagedFiles stagedFiles,
    SentMarks marks,
    RuntimeSettings runtimeSettings,
    BusinessClock clock,
    Housekeeping housekeeping
)
{
    /// <summary>Sending one plan twice gives the same batches, and makes no more.</summary>
    /// <param name="alongside">Commits or fails with the batches.</param>
    public async Task<List<Batch>> SendAsync(
        Actor actor,
        SendPlan plan,
        bool acknowledgesWarnings = false,
        Func<UnitOfWork, List<Batch>, Task>? alongside = null
    )
    {
        actor.Demand(Permission.Enter);
        if (plan.Firm != actor.Firm)
        {
            throw new AccessDeniedException("That batch was prepared for another firm.");
        }

        if (plan.Warnings.Count > 0 && !acknowledgesWarnings)
        {
            throw new RefusedException("Acknowledge the warnings before sending.");
        }

        try
        {
            var sent = await store.ReadAsync(db => AlreadySentAsync(db, plan));
            return sent.Count > 0 ? sent : await BuildAndStoreAsync(actor, plan, alongside);
        }
        catch (RefusedException)
        {
            // The other half of a double click may have taken the items a moment ago.
            var sent = await store.ReadAsync(db => AlreadySentAsync(db, plan));
            if (sent.Count == 0)
            {
                throw;
            }

            return sent;
        }
    }

    private static Task<List<Batch>> AlreadySentAsync(PortalDb db, SendPlan plan) =>
        db
            .Batches.Where(batch => batch.SendToken == plan.Token && batch.Participant == plan.Firm)
            .OrderBy(batch => batch.Id)
            .ToListAsync();

    private static void Audit(UnitOfWork work, Batch batch)
    {
        var counts = $"{MessageText.Count(batch.ItemCount, "item")}, {MessageText.Count(batch.RecordCount, "record")}";
        var rule = batch.LacksSecondPerson ? " The second-person rule was off." : "";
        work.Audit(AuditAction.Send, $"{batch.Title}: {counts}, SHA-256 {batch.Sha256}.{rule}", batchId: batch.Id);
        if (batch.Warnings != "")
        {
            work.Audit(AuditAction.Acknowledge, batch.Warnings, batchId: batch.Id);
        }
    }

    // The files are built before the transaction, so that others wait only for the write. The items' versions prove
    // that nothing moved meanwhile.
    private async Task<List<Batch>> BuildAndStoreAsync(
        Actor actor,
        SendPlan plan,
        Func<UnitOfWork, List<Batch>, Task>? alongside
    )
    {
        var contents = new List<BatchContent>();
        try
        {
            var chunks = PendingItemReader.Chunks(plan.Items.Select(planned => planned.Item));
            var items = chunks.TwoAtATimeAsync(chunk => reader.ReadAsync(actor.Firm, chunk));
            await fileBuilder.BuildAsync(items, plan.Date, contents);
            foreach (var content in contents)
            {
                content.Staged = await stagedFiles.StageAsync(content.Content);
            }

            var planned = new PlannedItems(plan);
            await WorkAheadAsync(actor, plan, planned, contents);
            var batches = await store.WriteAsync(actor, WriteLock.Entry, work =>
                StoreAsync(work, plan, planned, contents, alongside)
            );

            // The batch is stored, so it has been sent. The outbox marks what is left before it delivers.
            await housekeeping.TryAsync("Marking a batch's items as sent", marks.FinishAsync);
            return batches;
        }
        finally
        {
            foreach (var content in contents)
            {
                await content.DisposeAsync();
            }
        }
    }

    // The transaction does the same again, and is quick about it unless something has changed.
    private async Task WorkAheadAsync(Actor actor, SendPlan plan, PlannedItems planned, List<BatchContent> contents)
    {
        await using var db = store.Open();
        await planned.RefuseChangedAsync(db);
        foreach (var content in contents)
        {
            await batchWriter.HashAheadAsync(db, Begin(actor, plan, content), content.Staged!);
        }
    }

    private Batch Begin(Actor actor, SendPlan plan, BatchContent content)
    {
        var batch = batchWriter.Begin(actor, content.Channel, plan.Date, plan.Token);
        batch.ItemCount = content.Items.Count;
        batch.RecordCount = content.RecordCount;
        batch.LacksSecondPerson = !plan.RequiresSecondPerson;
        return batch;
    }

    private async Task<List<Batch>> StoreAsync(
        UnitOfWork work,
        SendPlan plan,
        PlannedItems planned,
        List<BatchContent> contents,
        Func<UnitOfWork, List<Batch>, Task>? alongside
    )
    {
        var batches = await AlreadySentAsync(work.Db, plan);
        if (batches.Count > 0)
        {
            return batches;
        }

        await RefuseOutdatedAsync(work.Db, plan);
        await planned.RefuseChangedAsync(work.Db);
        foreach (var content in contents)
        {
            batches.Add(await StoreBatchAsync(work, plan, content));
        }

        if (alongside is not null)
        {
            await alongside(work, batches);
        }

        return batches;
    }

    private async Task RefuseOutdatedAsync(PortalDb db, SendPlan plan)
    {
        const string Advice = "Nothing was sent; have the batch checked again.";
        if (clock.NextCycle.Closes > plan.GoodUntil)
        {
            throw new RefusedException(
                $"The cutoff of {Eastern.Format(plan.GoodUntil)} passed while you were confirming. {Advice}"
            );
        }

        if (!plan.RequiresSecondPerson && await runtimeSettings.NeedsSecondPersonAsync(db))
        {
            throw new RefusedException($"The second-person rule has just been turned on. {Advice}");
        }
    }

    private async Task<Batch> StoreBatchAsync(UnitOfWork work, SendPlan plan, BatchContent content)
    {
        var ids = content.Items.Select(item => item.Id).ToHashSet();
        var batch = Begin(work.Actor, plan, content);
        batch.Warnings = string.Join("\n", plan.Warnings.Where(warning => ids.Contains(warning.ItemId)));
        await batchWriter.WriteAsync(work, batch, content.Staged!);
        await marks.BeginAsync(work.Db, batch, ids);
        Audit(work, batch);
        await DocumentLinks.SentAsync(work.Db, content.AipInputs, batch.Date);
        return batch;
    }
}
