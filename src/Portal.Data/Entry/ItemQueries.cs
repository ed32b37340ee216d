using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Storage;

namespace Portal.Data.Entry;

/// <summary>Finds and reads items. What it gives is unmasked: whoever shows it masks it, unless it came from <see cref="RevealAsync"/>.</summary>
internal sealed class ItemQueries(Store store, Vault vault)
{
    public Task<Dictionary<string, int>> CountPendingAsync(Actor actor)
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(db => db.Items.Where(item => item.Participant == actor.Firm && item.State == ItemState.Pending)
            .GroupBy(item => item.Product).Select(group => new { group.Key, Count = group.Count() }).ToDictionaryAsync(row => row.Key, row => row.Count));
    }

    public async Task<Page<OpenItem>> SearchAsync(Actor actor, ItemSearch search, Paging paging)
    {
        actor.Demand(Permission.Read);
        var product = search.Product?.Slug;
        var page = await store.ReadAsync(db => db.Items
            .Where(item => item.Participant == actor.Firm)
            .Where(search.BatchId is null ? item => item.State == ItemState.Pending : item => item.BatchId == search.BatchId)
            .WhereGiven(product, item => item.Product == product)
            .WhereGiven(search.Receiver, item => item.Receiver == search.Receiver)
            .WhereGiven(search.Deliverer, item => item.Deliverer == search.Deliverer)
            .WhereGiven(search.TaxIdHash, item => item.TaxIdHash == search.TaxIdHash)
            .WhereGiven(search.AccountType, item => item.AccountType == search.AccountType)
            .WhereGiven(search.ControlNumber, item => item.ControlNumber == search.ControlNumber)
            .WhereGiven(search.Isin, item => item.Isin == search.Isin)
            .WhereGiven(search.Outcome, item => item.Outcome == search.Outcome)
            .ToPageAsync(paging, items => items.OrderBy(item => item.Id)));
        return page.Select(vault.Open);
    }

    public async Task<OpenItem> GetAsync(Actor actor, long id)
    {
        actor.Demand(Permission.Read);
        var item = await store.ReadAsync(db => db.Items.SingleOrDefaultAsync(item => item.Id == id && item.Participant == actor.Firm && item.State != ItemState.Deleted));
        return vault.Open(item ?? throw new NotFoundException($"Item {id}"));
    }

    /// <summary>The item, for showing unmasked, once that is in the audit trail.</summary>
    public async Task<OpenItem> RevealAsync(Actor actor, long id)
    {
        actor.Demand(Permission.Supervise);
        var open = await GetAsync(actor, id);
        await store.AuditAsync(actor, AuditAction.Reveal, $"Revealed the sensitive fields of item {id}.", id, open.Item.BatchId, open.Item.ControlNumber);
        return open;
    }

    public string HashTaxId(Actor actor, string taxId)
    {
        actor.Demand(Permission.Read);
        return vault.Hash(taxId);
    }
}
