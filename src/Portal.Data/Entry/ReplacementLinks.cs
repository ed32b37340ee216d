using Portal.Data.Papers;
using Portal.Data.Storage;

namespace Portal.Data.Entry;

/// <summary>
/// Ties a new item to the rejected item or the ended transfer that it replaces. That takes the old one off the queue
/// for as long as the new one stands, and brings its papers along.
/// </summary>
internal static class ReplacementLinks
{
    public static async Task CorrectsAsync(PortalDb db, Item saved, long rejectedId)
    {
        await SetNeedsAttentionAsync(db, saved.Participant, rejectedId, false);
        await db
            .Items.Where(item => item.Id == saved.Id)
            .ExecuteUpdateAsync(set => set.SetProperty(item => item.CorrectsId, rejectedId));
        await PaperLinks.CarryOverAsync(db, rejectedId, saved);
    }

    public static async Task RepeatsAsync(PortalDb db, Item saved, string control)
    {
        var ended = await db.Transfers.SingleOrDefaultAsync(row =>
            row.Participant == saved.Participant && row.ControlNumber == control
        );

        // A reject is mended in the tax id or in the account. With both changed, it is someone else's request.
        if (ended is null || (ended.TaxIdHash != saved.TaxIdHash && ended.DelivererAccount != saved.DelivererAccount))
        {
            return;
        }

        await db
            .Items.Where(item => item.Id == saved.Id)
            .ExecuteUpdateAsync(set => set.SetProperty(item => item.RepeatsTransfer, control));
        await PaperLinks.CarryOverAsync(db, ended, saved);
    }

    public static Task DeletedAsync(PortalDb db, Item deleted) =>
        deleted.CorrectsId is { } rejectedId
            ? SetNeedsAttentionAsync(db, deleted.Participant, rejectedId, true)
            : Task.CompletedTask;

    private static Task<int> SetNeedsAttentionAsync(PortalDb db, string firm, long id, bool needsAttention) =>
        db
            .Items.Where(item => item.Id == id && item.Participant == firm && item.Outcome == Outcome.Rejected)
            .ExecuteUpdateAsync(set => set.SetProperty(item => item.NeedsAttention, needsAttention));
}
