using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Batches;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Codes;

namespace Portal.Data.Aip;

internal sealed record DocumentSearch(
    bool? IsIncoming = null,
    string? ControlNumber = null,
    string? Contra = null,
    DocumentState? State = null,
    DateOnly? Date = null
);

/// <summary>A month's documents. Rejects and resubmissions are counted apart, and carry no fee.</summary>
internal sealed record MonthlyFees(DateOnly Month, int Sent, int Received, int Rejected, int Resubmitted, decimal Fees);

/// <summary>Finds a firm's AIP documents, and serves their PDFs.</summary>
internal sealed class Documents(Store store, StoredFiles files, PortalSettings settings)
{
    public async Task<Page<Document>> SearchAsync(
        Actor actor,
        DocumentSearch search,
        Paging paging,
        CancellationToken cancellationToken = default
    )
    {
        actor.Demand(Permission.Read);
        var page = await store.ReadAsync(db =>
            Own(db, actor)
                .WhereGiven(search.IsIncoming is not null, row => row.IsIncoming == search.IsIncoming)
                .WhereGiven(search.ControlNumber, row => row.ControlNumber == search.ControlNumber)
                .WhereGiven(search.Contra, row => row.Contra == search.Contra)
                .WhereGiven(search.State, row => row.State == search.State)
                .WhereGiven(search.Date, row => row.Date == search.Date)
                .ToPageAsync(
                    paging,
                    rows =>
                        search.State == DocumentState.Uploaded
                            ? rows.OrderBy(row => row.Id)
                            : rows.OrderByDescending(row => row.Id),
                    cancellationToken
                )
        );
        await store.ReadAsync(db => WithBatchStatesAsync(db, page.Rows));
        return page;
    }

    public async Task<Document> GetAsync(Actor actor, long id)
    {
        actor.Demand(Permission.Read);
        await using var db = store.Open();
        var document = await Own(db, actor).SingleOrDefaultAsync(row => row.Id == id)
            ?? throw new NotFoundException("That document");
        return (await WithBatchStatesAsync(db, [document]))[0];
    }

    public static async Task<IReadOnlyList<Document>> WithBatchStatesAsync(
        PortalDb db,
        IReadOnlyList<Document> documents
    )
    {
        var ids = documents.Select(document => document.ItemId).OfType<long>().ToArray();
        var sendings = await (
            from item in db.Items
            from batch in db.Batches
            where EF.Parameter(ids).Contains(item.Id) && item.BatchId != null && batch.Participant == item.Participant
            where batch.Id == item.BatchId || batch.ResendOfId == item.BatchId
            orderby batch.Id
            select new { item.Id, batch.State }
        ).ToListIfAnyAsync(ids);
        var byItem = sendings.ToLookup(each => (long?)each.Id, each => (BatchState?)each.State);
        foreach (var document in documents)
        {
            document.BatchState = byItem[document.ItemId].LastOrDefault();
        }

        return documents;
    }

    /// <summary>A PDF may hold tax ids and cannot be masked, so it needs more than the right to read.</summary>
    public async Task<(Document Document, Stream Pdf)> OpenAsync(Actor actor, long id)
    {
        actor.Demand(Permission.Enter);
        var document = await GetAsync(actor, id);
        await store.AuditAsync(
            actor,
            AuditAction.Download,
            $"Opened version {document.Version} of the document.",
            document.ItemId,
            controlNumber: document.ControlNumber
        );
        return (document, files.OpenRead(document.FileId));
    }

    /// <summary>The latest month first.</summary>
    public async Task<List<MonthlyFees>> FeesAsync(Actor actor)
    {
        actor.Demand(Permission.Read);
        var counts = await store.ReadAsync(db =>
            Own(db, actor)
                .Where(row => row.Date != null)
                .GroupBy(row => new
                {
                    row.Date,
                    row.IsIncoming,
                    row.State,
                    row.TransactionType,
                })
                .Select(group => new DailyCount(
                    group.Key.Date!.Value,
                    group.Key.IsIncoming,
                    group.Key.State,
                    group.Key.TransactionType,
                    group.Count()
                ))
                .ToListAsync()
        );
        var months = counts.GroupBy(each => new DateOnly(each.Date.Year, each.Date.Month, 1));
        return [.. months.OrderByDescending(month => month.Key).Select(FeesOf)];
    }

    private MonthlyFees FeesOf(IGrouping<DateOnly, DailyCount> month)
    {
        var rejected = month.Where(each => each.IsRejected).Sum(each => each.Count);
        var resubmitted = month.Where(each => !each.IsRejected && each.IsResubmission).Sum(each => each.Count);
        var charged = month.Where(each => !each.IsRejected && !each.IsResubmission).ToList();
        var received = charged.Where(each => each.IsIncoming).Sum(each => each.Count);
        var sent = charged.Where(each => !each.IsIncoming).Sum(each => each.Count);
        return new MonthlyFees(month.Key, sent, received, rejected, resubmitted, (sent + received) * settings.Aip.Fee);
    }

    private static IQueryable<Document> Own(PortalDb db, Actor actor) =>
        db.Documents.Where(row => row.Participant == actor.Firm && row.State != DocumentState.Discarded);

    private sealed record DailyCount(
        DateOnly Date,
        bool IsIncoming,
        DocumentState State,
        string TransactionType,
        int Count
    )
    {
        public bool IsRejected => State is DocumentState.RejectedByNscc or DocumentState.RejectedByRecipient;

        public bool IsResubmission => TransactionType == AipCodes.Resubmission;
    }
}
