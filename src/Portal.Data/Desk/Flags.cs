using Portal.Data.Access;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.DataTrak.Layouts;

namespace Portal.Data.Desk;

/// <summary>The signs of fraud on one transfer, for its page.</summary>
internal sealed class Flags(Store store, Vault vault, LayoutSet layouts)
{
    public Task<List<string>> OnAsync(Actor actor, Transfer transfer)
    {
        actor.Demand(Permission.Read);
        var subject = Subject.Of(transfer);
        return store.ReadAsync(async db => transfer.Type is "FUL" or "PTD" or "PTR" or "PTF"
            ? (await Neighbours.LoadAsync(db, vault, layouts, actor.Firm, [subject], transfer.OpenedOn)).FraudSigns(subject, actor.Firm).ToList()
            : []);
    }
}
