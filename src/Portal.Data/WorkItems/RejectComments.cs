using Portal.Data.Access;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Data.WorkItems;

/// <summary>What the other firm said when it last rejected a transfer.</summary>
internal sealed class RejectComments(Store store, Transfers transfers, CodeLists lists)
{
    /// <summary>The reason and the comment, masked; null unless the transfer is waiting to be corrected.</summary>
    public async Task<string?> OfSoftRejectAsync(Actor actor, string control)
    {
        actor.Demand(Permission.Read);
        await using var db = store.Open();
        var transfer = await db.Transfers.SingleOrDefaultAsync(row =>
            row.Participant == actor.Firm && row.ControlNumber == control && row.Status == TransferStatus.RequestReject
        );
        if (transfer is null)
        {
            return null;
        }

        var comments = await LoadAsync(db, actor.Firm, [control]);
        return (
            $"{lists["reject-reasons"].Describe(transfer.RejectCode)}. " + $"{comments.GetValueOrDefault(control)}"
        ).TrimEnd();
    }

    /// <summary>Masked, by control number.</summary>
    public async Task<Dictionary<string, string>> LoadAsync(PortalDb db, string firm, string[] controls)
    {
        var rejects = await db
            .Postings.Where(row => row.Participant == firm && EF.Parameter(controls).Contains(row.ControlNumber))
            .Where(row =>
                row.RejectCode != RejectReason.None
                && row.SystemReject == SystemRejectReason.None
                && row.Submitter != firm
            )
            .ToListIfAnyAsync(controls);
        return rejects
            .GroupBy(row => row.ControlNumber)
            .ToDictionary(same => same.Key, same => CommentOf(same.MaxBy(row => row.Stamp)!));
    }

    private string CommentOf(Posting reject) =>
        TransferFields.Comments.Mask(transfers.Open(reject).Body[TransferFields.Comments]);
}
