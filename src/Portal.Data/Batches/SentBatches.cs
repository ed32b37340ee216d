using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Entry;
using Portal.Data.Outbox;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.DataTrak.Aip;
using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Products;

namespace Portal.Data.Batches;

internal sealed record BatchSearch(BatchState? State = null, DateOnly? Date = null, bool Unreviewed = false);

internal sealed record ItemCount(string Product, Outcome Outcome, int Count);

/// <param name="Resends">The batches that carry its records under a later header.</param>
internal sealed record BatchDetail(Batch Batch, List<ItemCount> Counts, List<Delivery> Deliveries, List<Batch> Resends);

/// <summary>Reads what was sent.</summary>
internal sealed class SentBatches(Store store, StoredFiles files, LayoutSet layouts)
{
    private const int DaysAwaited = 14;

    /// <summary>
    /// The delivered batches, not since resent, of which some item should have been answered and is not.
    /// </summary>
    public static IQueryable<Batch> Overdue(PortalDb db, BusinessClock clock)
    {
        var now = clock.Now.Ticks;
        var since = clock.NextCycle.Date.AddDays(-DaysAwaited);
        return db
            .Batches.Where(batch => batch.State == BatchState.Delivered || batch.State == BatchState.Confirmed)
            .Where(batch => batch.Date >= since && batch.AnswerBy < now)
            .Where(batch =>
                !db.Batches.Any(later =>
                    later.Participant == batch.Participant
                    && later.Id > batch.Id
                    && later.ResendOfId == (batch.ResendOfId ?? batch.Id)
                )
            )
            .Where(batch =>
                db.Items.Any(item =>
                    item.BatchId == (batch.ResendOfId ?? batch.Id) && item.Outcome == Outcome.Unanswered
                )
            );
    }

    public Task<Page<Batch>> SearchAsync(
        Actor actor,
        BatchSearch search,
        Paging paging,
        CancellationToken cancellationToken = default
    )
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(db =>
            db.Batches.Where(batch => batch.Participant == actor.Firm)
                .WhereGiven(search.State, batch => batch.State == search.State)
                .WhereGiven(search.Date, batch => batch.Date == search.Date)
                .WhereGiven(search.Unreviewed, batch => batch.ReviewedAt == null)
                .ToPageAsync(paging, batches => batches.OrderByDescending(batch => batch.Id), cancellationToken)
        );
    }

    public Task<BatchDetail> GetAsync(Actor actor, long id)
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(async db =>
        {
            var batch = await FindAsync(db.Batches, actor, id);
            var counts = await db
                .Items.Where(item => item.BatchId == batch.ItemsBatchId)
                .GroupBy(item => new { item.Product, item.Outcome })
                .Select(group => new ItemCount(group.Key.Product, group.Key.Outcome, group.Count()))
                .ToListAsync();
            var deliveries = await db
                .Deliveries.Where(delivery => delivery.BatchId == id)
                .OrderBy(delivery => delivery.Id)
                .ToListAsync();
            var resends = await db
                .Batches.Where(other => other.Participant == actor.Firm && other.ResendOfId == id)
                .OrderBy(other => other.Id)
                .ToListAsync();
            return new BatchDetail(batch, counts, deliveries, resends);
        });
    }

    /// <summary>A sent item's records, unmasked, from the stored file itself rather than encoded anew.</summary>
    public Task<List<string>> RecordsAsync(Actor actor, Item item)
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(async db =>
        {
            var batch = await FindAsync(db.Batches, actor, item.BatchId ?? 0);
            var before = await db
                .Items.Where(other => other.BatchId == batch.Id && other.Id < item.Id)
                .SumAsync(other => other.RecordCount);
            return RecordsOf(batch, db).Skip(before).Take(item.RecordCount).ToList();
        });
    }

    /// <summary>The file holds tax ids, so taking it is audited as a reveal.</summary>
    public async Task<(string Name, Stream Content)> DownloadAsync(Actor actor, long id)
    {
        actor.Demand(Permission.Supervise);
        var detail = await GetAsync(actor, id);
        await store.AuditAsync(actor, AuditAction.Reveal, $"Downloaded the file of {detail.Batch.Title}.", batchId: id);
        return (detail.Deliveries[0].FileName, files.OpenRead(detail.Batch.FileId));
    }

    /// <summary>The records between a batch's header and its trailer, or those of its manifest.</summary>
    public IEnumerable<string> RecordsOf(Batch batch, PortalDb db)
    {
        using var stream = files.OpenRead(batch.FileId, db);
        using var zip = batch.Channel == Channel.AipDocuments ? DocumentZip.ManifestOf(stream) : null;
        foreach (
            var line in new RecordReader(zip ?? stream)
                .Read(InputFile.LengthOf)
                .Skip(zip is null ? 1 : 0)
                .Take(batch.RecordCount)
        )
        {
            yield return line.Text;
        }
    }

    /// <summary>Whether any of its records has the positions that an earlier version wrote.</summary>
    public bool HasOldLayout(Batch batch, PortalDb db) =>
        batch.Channel == Channel.Acats
        && RecordsOf(batch, db).Any(text => layouts.Recognize(text)?.Layout.IsSuperseded == true);

    public static async Task<Batch> FindAsync(IQueryable<Batch> batches, Actor actor, long id) =>
        await batches.SingleOrDefaultAsync(batch => batch.Id == id && batch.Participant == actor.Firm)
        ?? throw new NotFoundException("That batch");
}
