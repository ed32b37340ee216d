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
internal sealed record BatchDetail(Batch Batch, List<ItemCount> Counts, List<Delivery> Deliveries, List<Batch> Resends)
{
    /// <summary>A layout has been overridden since its records were written.</summary>
    public bool HasOtherLayouts { get; init; }

    /// <summary>The same items went in several batches, each of which has its own answers.</summary>
    public bool HasOwnAnswers => Batch.Channel == Channel.Acats && (Batch.ResendOfId is not null || Resends.Count > 0);

    /// <summary>The search, for this batch's items with this batch's answers.</summary>
    public ItemSearch Narrow(ItemSearch search) =>
        search with
        {
            BatchId = Batch.ItemsBatchId,
            AnsweredIn = HasOwnAnswers ? Batch.Id : null,
        };
}

/// <summary>Reads what was sent.</summary>
internal sealed class SentBatches(Store store, StoredFiles files, LayoutHistory layouts)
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
                batch.ResendOfId == null
                    ? db.Items.Any(item => item.BatchId == batch.Id && item.Outcome == Outcome.Unanswered)
                    : db.SendingAnswers.Count(answer => answer.BatchId == batch.Id) < batch.ItemCount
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
            var deliveries = await db
                .Deliveries.Where(delivery => delivery.BatchId == id)
                .OrderBy(delivery => delivery.Id)
                .ToListAsync();
            var resends = await db
                .Batches.Where(other => other.Participant == actor.Firm && other.ResendOfId == id)
                .OrderBy(other => other.Id)
                .ToListAsync();
            var detail = new BatchDetail(batch, [], deliveries, resends) { HasOtherLayouts = HasOtherLayouts(batch) };
            return detail with { Counts = await CountAsync(db, detail) };
        });
    }

    /// <summary>Each batch that carried the item, with its answer. Empty if there was only one.</summary>
    public Task<List<(Batch Batch, SendingAnswer? Answer)>> SendingsAsync(Actor actor, Item item)
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(async db =>
        {
            var batches = await db
                .Batches.Where(batch => batch.Participant == actor.Firm && batch.Channel == Channel.Acats)
                .Where(batch => item.BatchId != null && (batch.Id == item.BatchId || batch.ResendOfId == item.BatchId))
                .OrderBy(batch => batch.Id)
                .ToListAsync();
            if (batches.Count < 2)
            {
                return [];
            }

            var answers = await db.SendingAnswers.Where(answer => answer.ItemId == item.Id).ToListAsync();
            return batches.ConvertAll(batch => (batch, answers.Find(answer => answer.BatchId == batch.Id)));
        });
    }

    /// <summary>The layouts in which that item's records were sent.</summary>
    public async Task<LayoutSet> LayoutsAsync(Actor actor, Item item)
    {
        actor.Demand(Permission.Read);
        var batch = await store.ReadAsync(db => FindAsync(db.Batches, actor, item.BatchId ?? 0));
        return layouts[batch.LayoutsId];
    }

    public bool HasOtherLayouts(Batch batch) =>
        batch.Channel == Channel.Acats && !layouts[batch.LayoutsId].WritesLike(layouts.Current);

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
        && RecordsOf(batch, db).Any(text => layouts[batch.LayoutsId].Recognize(text)?.Layout.IsSuperseded == true);

    public static async Task<Batch> FindAsync(IQueryable<Batch> batches, Actor actor, long id) =>
        await batches.SingleOrDefaultAsync(batch => batch.Id == id && batch.Participant == actor.Firm)
        ?? throw new NotFoundException("That batch");

    private static async Task<List<ItemCount>> CountAsync(PortalDb db, BatchDetail detail)
    {
        var batch = detail.Batch;
        var items = db.Items.Where(item => item.BatchId == batch.ItemsBatchId);
        if (!detail.HasOwnAnswers)
        {
            return await items
                .GroupBy(item => new { item.Product, item.Outcome })
                .Select(group => new ItemCount(group.Key.Product, group.Key.Outcome, group.Count()))
                .ToListAsync();
        }

        var counts = await (
            from item in items
            from answer in db
                .SendingAnswers.Where(row => row.BatchId == batch.Id && row.ItemId == item.Id)
                .DefaultIfEmpty()
            group item by new { item.Product, Outcome = (Outcome?)answer.Outcome } into same
            select new
            {
                same.Key.Product,
                same.Key.Outcome,
                Count = same.Count(),
            }
        ).ToListAsync();
        return counts.ConvertAll(each => new ItemCount(each.Product, each.Outcome ?? Outcome.Unanswered, each.Count));
    }
}
