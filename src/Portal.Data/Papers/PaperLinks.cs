using Portal.Data.Entry;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.Validation.Codes;
using Portal.Validation.Identifiers;
using Portal.Validation.Transactions;

namespace Portal.Data.Papers;

/// <summary>A request, by its item, or a transfer.</summary>
internal sealed record PaperOwner(long? ItemId = null, string? ControlNumber = null);

/// <summary>Finds the papers of a request or a transfer, and keeps them with a request that is sent again.</summary>
internal static class PaperLinks
{
    public static IQueryable<Paper> PapersOfTransfer(this PortalDb db, string firm, string control)
    {
        var items = db
            .Items.Where(item => item.Participant == firm && item.ControlNumber == control)
            .Select(item => (long?)item.Id);
        var ofTransfer = db.Papers.Where(row => row.Participant == firm && row.ControlNumber == control);
        return ofTransfer.Concat(db.Papers.Where(row => items.Contains(row.ItemId)));
    }

    public static string SubjectOf(Transaction request, Encryptor encryptor)
    {
        var transfer = request.Transfer;
        return encryptor.Hash(
            $"{transfer.PrimaryTaxId} {transfer.Deliverer} {AccountNumbers.KeyOf(transfer.DelivererAccount)}"
        );
    }

    /// <summary>The rejected request keeps its own.</summary>
    public static async Task CarryOverAsync(PortalDb db, long rejectedId, Item corrected)
    {
        var papers = await db
            .Papers.Where(row =>
                row.Participant == corrected.Participant && row.ItemId == rejectedId && row.WithdrawnAt == null
            )
            .OrderBy(row => row.Id)
            .ToListAsync();
        CopyTo(db, papers, corrected);
    }

    /// <summary>The form and the statement of a transfer that has ended, for the request that repeats it.</summary>
    public static async Task CarryOverAsync(PortalDb db, Transfer ended, Item repeated)
    {
        var papers = await db.PapersOfTransfer(ended.Participant, ended.ControlNumber)
            .Where(row => row.WithdrawnAt == null)
            .OrderBy(row => row.Id)
            .ToListAsync();

        // A customer who has rescinded must sign again.
        var isRescinded =
            ended.RejectCode == RejectReason.ClientRescinded
            || papers.Exists(paper => paper.Kind == PaperKind.Rescission);
        var carried = papers.Where(paper =>
            paper.Kind == PaperKind.Statement || (paper.Kind == PaperKind.SignedForm && !isRescinded)
        );
        CopyTo(db, carried, repeated);
    }

    private static void CopyTo(PortalDb db, IEnumerable<Paper> papers, Item item)
    {
        foreach (var paper in papers)
        {
            paper.Id = 0;
            paper.ItemId = item.Id;
            paper.ControlNumber = "";
            db.Add(paper);
        }
    }
}
