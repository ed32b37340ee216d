using Portal.Data.Access;
using Portal.Data.Ledger;
using Portal.Data.Storage;

namespace Portal.Data.Checks;

/// <summary>The signs of fraud on one transfer, for its page.</summary>
internal sealed class FraudIndicators(Store store, Encryptor encryptor, LayoutHistory layouts)
{
    public async Task<List<string>> OnAsync(Actor actor, Transfer transfer)
    {
        actor.Demand(Permission.Read);
        if (!transfer.Type.IsCustomerRequest)
        {
            return [];
        }

        var related = await store.ReadAsync(db =>
            RelatedTransfers.LoadAsync(db, encryptor, layouts, actor.Firm, [transfer.Parties], transfer.OpenedOn)
        );
        return [.. related.FraudSignsOf(transfer.Parties, actor.Firm)];
    }
}
