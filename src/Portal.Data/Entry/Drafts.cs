using Portal.Data.Access;
using Portal.Data.Storage;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Data.Entry;

internal sealed record OpenDraft(Draft Draft, Transaction Transaction);

/// <summary>
/// Keeps each user's unfinished forms. They are the user's alone, and are not audited until they become items.
/// </summary>
internal sealed class Drafts(Store store, Encryptor encryptor, DraftWriter writer)
{
    public Task KeepAsync(Actor actor, Guid id, Transaction transaction, ItemVersion? editing)
    {
        actor.Demand(Permission.Enter);
        var draft = new Draft
        {
            Id = id,
            User = actor.Name,
            Participant = actor.Firm,
            Product = transaction.Product.Slug,
            ItemId = editing?.Id,
            ItemVersion = editing?.Version ?? 0,
            Payload = encryptor.Seal(transaction),
            SavedAt = store.Now,
        };
        return writer.WriteAsync(id, actor, draft);
    }

    /// <summary>The newest first.</summary>
    public async Task<List<OpenDraft>> ListAsync(Actor actor, Product product, long? itemId)
    {
        actor.Demand(Permission.Enter);
        var drafts = await store.ReadAsync(db =>
            Own(db, actor)
                .Where(draft => draft.Product == product.Slug && draft.ItemId == itemId)
                .OrderByDescending(draft => draft.SavedAt)
                .ToListAsync()
        );
        return [.. drafts.Select(draft => new OpenDraft(draft, encryptor.Open(draft.Product, draft.Payload)))];
    }

    public Task DiscardAsync(Actor actor, Guid id)
    {
        actor.Demand(Permission.Enter);
        return writer.WriteAsync(id, actor, draft: null);
    }

    private static IQueryable<Draft> Own(PortalDb db, Actor actor) =>
        db.Drafts.Where(draft => draft.User == actor.Name && draft.Participant == actor.Firm);
}
