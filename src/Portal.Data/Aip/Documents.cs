using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Settings;
using Portal.Data.Storage;

namespace Portal.Data.Aip;

internal sealed record DocumentSearch(bool? IsIncoming = null, string? ControlNumber = null, string? Contra = null, DocumentState? State = null, DateOnly? Date = null);

/// <summary>A month's documents. Rejects and resubmissions are counted apart, and carry no fee.</summary>
internal sealed record MonthlyFees(DateOnly Month, int Sent, int Received, int Rejected, int Resubmitted, decimal Fees);

/// <summary>Finds a firm's AIP documents, and serves their PDFs.</summary>
internal sealed class Documents(Store store, StoredFiles files, PortalSettings settings)
{
    public Task<Page<Document>> SearchAsync(Actor actor, DocumentSearch search, Paging paging)
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(db => Own(db, actor)
            .WhereGiven(search.IsIncoming is not null, row => row.IsIncoming == search.IsIncoming)
            .WhereGiven(search.ControlNumber, row => row.ControlNumber == search.ControlNumber)
            .WhereGiven(search.Contra, row => row.Contra == search.Contra)
            .WhereGiven(search.State, row => row.State == search.State)
            .WhereGiven(search.Date, row => row.Date == search.Date)
            .ToPageAsync(paging, rows => search.State == DocumentState.Uploaded ? rows.OrderBy(row => row.Id) : rows.OrderByDescending(row => row.Id)));
    }

    public async Task<Document> GetAsync(Actor actor, long id)
    {
        actor.Demand(Permission.Read);
        return await store.ReadAsync(db => Own(db, actor).SingleOrDefaultAsync(row => row.Id == id)) ?? throw new NotFoundException("That document");
    }

    /// <summary>A document may hold tax forms, so each look at one is audited.</summary>
    public async Task<(Document Document, Stream Pdf)> OpenAsync(Actor actor, long id)
    {
        var document = await GetAsync(actor, id);
        await store.AuditAsync(actor, AuditAction.Download, $"Opened version {document.Version} of the document.", document.ItemId, controlNumber: document.ControlNumber);
        return (document, files.OpenRead(document.FileId));
    }

    /// <summary>The latest month first.</summary>
    public async Task<List<MonthlyFees>> FeesAsync(Actor actor)
    {
        actor.Demand(Permission.Read);
        var counts = await store.ReadAsync(db => Own(db, actor).Where(row => row.Date != null).GroupBy(row => new { row.Date, row.IsIncoming, row.State, row.TransactionType })
            .Select(group => new { group.Key, Count = group.Count() }).ToListAsync());
        return
        [
            .. counts.GroupBy(each => new DateOnly(each.Key.Date!.Value.Year, each.Key.Date.Value.Month, 1)).OrderByDescending(month => month.Key).Select(month =>
            {
                var kinds = month.ToLookup(
                    each => each.Key.State is DocumentState.RejectedByNscc or DocumentState.RejectedByRecipient ? "rejected" : each.Key.TransactionType == "06" ? "resubmitted" : each.Key.IsIncoming ? "received" : "sent",
                    each => each.Count);
                var (sent, received) = (kinds["sent"].Sum(), kinds["received"].Sum());
                return new MonthlyFees(month.Key, sent, received, kinds["rejected"].Sum(), kinds["resubmitted"].Sum(), (sent + received) * settings.Aip.Fee);
            }),
        ];
    }

    private static IQueryable<Document> Own(PortalDb db, Actor actor) => db.Documents.Where(row => row.Participant == actor.Firm && row.State != DocumentState.Discarded);
}
