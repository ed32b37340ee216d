using System.Globalization;
using Portal.Data.Entry;
using Portal.Data.Storage;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Data.Aip;

/// <summary>Keeps a document in step with the item that sends or answers it, inside the item's own transaction.</summary>
internal static class DocumentLinks
{
    public static long IdOf(Transaction input) => long.TryParse(input.Manifest.Document, NumberStyles.None, CultureInfo.InvariantCulture, out var id) ? id : 0;

    /// <exception cref="RefusedException">The document is not the firm's, is not as the item says, or already has an item.</exception>
    public static async Task SavedAsync(PortalDb db, Item item, Transaction input)
    {
        if (input.Product.Channel == Channel.Acats)
        {
            return;
        }

        var (id, manifest, isAnswer) = (IdOf(input), input.Manifest, input.Product == Catalog.AipAnswer);
        var document = await db.Documents.AsTracking().SingleOrDefaultAsync(row => row.Id == id && row.Participant == item.Participant && row.IsIncoming == isAnswer
            && row.ControlNumber == manifest.ControlNumber && row.Version == manifest.Version) ?? throw new NotFoundException("That document");
        if (document.ItemId != item.Id && (document.ItemId is not null || document.State is not (DocumentState.Uploaded or DocumentState.Received)))
        {
            throw new RefusedException(document.ItemId is null ? "That upload has been discarded." : $"That document already has {(isAnswer ? "an answer" : "a manifest")}, in item {document.ItemId}.");
        }

        document.ItemId = item.Id;
        if (!isAnswer)
        {
            (document.State, document.Contra, document.TransactionType) = (DocumentState.Pending, manifest.Recipient, manifest.TransactionType);
            (document.SecurityIssue, document.SeriesIssue, document.FirmAccount, document.FundAccount) = (manifest.SecurityIssue, manifest.SeriesIssue, manifest.FirmAccount, manifest.FundAccount);
        }
    }

    public static Task DeletedAsync(PortalDb db, Item item) => Catalog.Get(item.Product).Channel == Channel.Acats
        ? Task.CompletedTask
        : db.Documents.Where(row => row.Participant == item.Participant && row.ControlNumber == item.ControlNumber && row.ItemId == item.Id).ExecuteUpdateAsync(set => set
            .SetProperty(row => row.State, row => row.IsIncoming ? DocumentState.Received : DocumentState.Discarded).SetProperty(row => row.ItemId, (long?)null));

    public static async Task SentAsync(PortalDb db, IEnumerable<Transaction> inputs, DateOnly date)
    {
        foreach (var input in inputs)
        {
            var document = (await db.Documents.FindAsync(IdOf(input)))!;
            db.Attach(document);
            (document.Date, document.RejectCodes) = (document.Date ?? date, "");
            document.State = !document.IsIncoming ? DocumentState.Sent : input.Manifest.Answer == "091" ? DocumentState.Acknowledged : DocumentState.RejectedByRecipient;
        }
    }

    /// <summary>The entry screen's values for a document: its manifest so far, or the answer to it.</summary>
    public static Transaction ToTransaction(Document document)
    {
        var input = (document.IsIncoming ? Catalog.AipAnswer : Catalog.AipDocument).Start(document.Participant);
        var manifest = input.Manifest;
        (manifest.Document, manifest.ControlNumber, manifest.Version, manifest.Recipient) = (Words.Padded(document.Id, 1), document.ControlNumber, document.Version, document.Contra);
        (manifest.SecurityIssue, manifest.SeriesIssue, manifest.TransactionType) = (document.SecurityIssue, document.SeriesIssue, document.TransactionType);
        (manifest.FirmAccount, manifest.FundAccount) = (document.FirmAccount, document.FundAccount);
        return input;
    }
}
