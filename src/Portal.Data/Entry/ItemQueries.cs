using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Batches;
using Portal.Data.Jobs;
using Portal.Data.Storage;
using Portal.Validation.Identifiers;

namespace Portal.Data.Entry;

/// <summary>
/// Finds and reads items. What it gives is unmasked: whoever shows it masks it, unless it came from
/// <see cref="RevealAsync"/>.
/// </summary>
internal sealed class ItemQueries(Store store, Encryptor encryptor)
{
    public Task<Dictionary<string, int>> CountPendingAsync(Actor actor)
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(db =>
            db.PendingItems(actor.Firm)
                .GroupBy(item => item.Product)
                .Select(group => new { group.Key, Count = group.Count() })
                .ToDictionaryAsync(row => row.Key, row => row.Count)
        );
    }

    /// <summary>The items of the imports that have been accepted, and are not listed yet.</summary>
    public Task<int> CountArrivingAsync(Actor actor)
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(db =>
            db.ImportedFiles.Where(import => import.Participant == actor.Firm && import.StagedFileId != null)
                .Where(import =>
                    !db.StoppedJobs.Any(job => job.Kind == StoppedJobKind.Import && job.SubjectId == import.Id)
                )
                .SumAsync(import => import.Items)
        );
    }

    public async Task<Page<OpenItem>> SearchAsync(
        Actor actor,
        ItemSearch search,
        Paging paging,
        CancellationToken cancellationToken = default
    )
    {
        actor.Demand(Permission.Read);
        var page = await store.ReadAsync(db =>
            Matching(db, actor, search).ToPageAsync(paging, items => items.OrderBy(item => item.Id), cancellationToken)
        );
        if (search.AnsweredIn is { } sending)
        {
            var ids = page.Rows.Select(item => item.Id).ToArray();
            var answers = await store.ReadAsync(db =>
                db.SendingAnswers.Where(answer =>
                        answer.BatchId == sending && EF.Parameter(ids).Contains(answer.ItemId)
                    )
                    .ToDictionaryAsync(answer => answer.ItemId, cancellationToken)
            );
            page = page.Select(item => SendingAnswer.Show(item, answers.GetValueOrDefault(item.Id)));
        }

        return page.Select(encryptor.Open);
    }

    /// <summary>Every item that the search finds, on whichever page.</summary>
    public Task<List<ItemVersion>> SearchAllAsync(
        Actor actor,
        ItemSearch search,
        CancellationToken cancellationToken = default
    )
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(db =>
            Matching(db, actor, search)
                .Select(item => new ItemVersion(item.Id, item.Version))
                .ToListAsync(cancellationToken)
        );
    }

    public async Task<OpenItem> GetAsync(Actor actor, long id)
    {
        actor.Demand(Permission.Read);
        var item = await store.ReadAsync(db =>
            db.ListedItems(actor.Firm).SingleOrDefaultAsync(item => item.Id == id && item.State != ItemState.Deleted)
        );
        return encryptor.Open(item ?? throw new NotFoundException($"Item {id}"));
    }

    /// <summary>The item, for showing unmasked, once that is in the audit trail.</summary>
    public async Task<OpenItem> RevealAsync(Actor actor, long id)
    {
        actor.Demand(Permission.Supervise);
        var open = await GetAsync(actor, id);
        await store.AuditAsync(
            actor,
            AuditAction.Reveal,
            $"Revealed the sensitive fields of item {id}.",
            id,
            open.Item.BatchId,
            open.Item.ControlNumber
        );
        return open;
    }

    public string HashTaxId(Actor actor, string taxId)
    {
        actor.Demand(Permission.Read);
        return encryptor.Hash(taxId);
    }

    private static IQueryable<Item> Matching(PortalDb db, Actor actor, ItemSearch search)
    {
        var product = search.Product?.Slug;
        var cusip = SecurityIds.CusipOf(search.Isin ?? "");
        var items = search.BatchId is null
            ? db.PendingItems(actor.Firm)
            : db.Items.Where(item => item.Participant == actor.Firm && item.BatchId == search.BatchId);
        return ByAnswer(db, items, search)
            .WhereGiven(product, item => item.Product == product)
            .WhereGiven(search.Receiver, item => item.Receiver == search.Receiver)
            .WhereGiven(search.Deliverer, item => item.Deliverer == search.Deliverer)
            .WhereGiven(search.TaxIdHash, item => item.TaxIdHash == search.TaxIdHash)
            .WhereGiven(search.AccountType, item => item.AccountType == search.AccountType)
            .WhereGiven(search.Isin, item => item.Isin != "" && item.Isin.Substring(2, 9) == cusip);
    }

    private static IQueryable<Item> ByAnswer(PortalDb db, IQueryable<Item> items, ItemSearch search)
    {
        if (search.AnsweredIn is null)
        {
            return items
                .WhereGiven(search.ControlNumber, item => item.ControlNumber == search.ControlNumber)
                .WhereGiven(search.Outcome, item => item.Outcome == search.Outcome);
        }

        var answers = db.SendingAnswers.Where(answer => answer.BatchId == search.AnsweredIn);
        var ofTransfer = answers.Where(answer => answer.ControlNumber == search.ControlNumber);
        items = items.WhereGiven(search.ControlNumber, item =>
            item.ControlNumber == search.ControlNumber || ofTransfer.Any(answer => answer.ItemId == item.Id)
        );
        return search.Outcome switch
        {
            null => items,
            Outcome.Unanswered => items.Where(item => !answers.Any(answer => answer.ItemId == item.Id)),
            _ => items.Where(item =>
                answers.Any(answer => answer.ItemId == item.Id && answer.Outcome == search.Outcome)
            ),
        };
    }
}
