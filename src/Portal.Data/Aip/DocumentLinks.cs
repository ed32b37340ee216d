using System.Globalization;
using Portal.Data.Entry;
using Portal.Data.Storage;
using Portal.Validation.Codes;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Data.Aip;

/// <summary>
/// Keeps a document in step with the item that sends or answers it, inside the item's own transaction.
/// </summary>
internal static class DocumentLinks
{
    public static long IdOf(Transaction input) =>
        long.TryParse(input.Manifest.Document, NumberStyles.None, CultureInfo.InvariantCulture, out var id) ? id : 0;

    /// <exception cref="RefusedException">
    /// The document is not the firm's, is not as the item says, or already has an item.
    /// </exception>
    public static async Task SavedAsync(PortalDb db, Item item, Transaction input)
    {
        if (input.Product.Channel == Channel.Acats)
        {
            return;
        }

        var id = IdOf(input);
        var manifest = input.Manifest;
        var isAnswer = input.Product == Catalog.AipAnswer;
        var document = await db
            .Documents.AsTracking()
            .SingleOrDefaultAsync(row =>
                row.Id == id
                && row.Participant == item.Participant
                && row.IsIncoming == isAnswer
                && row.ControlNumber == manifest.ControlNumber
                && row.Version == manifest.Version
            )
            ?? throw new NotFoundException("That document");
        if (
            document.ItemId != item.Id
            && (document.ItemId is not null || document.State is not (DocumentState.Uploaded or DocumentState.Received))
        )
        {
            var what = isAnswer ? "an answer" : "a manifest";
            throw new RefusedException(
                document.ItemId is null
                    ? "That upload has been discarded."
                    : $"That document already has {what}, in item {document.ItemId}."
            );
        }

        document.ItemId = item.Id;
        if (!isAnswer)
        {
            document.State = DocumentState.Pending;
            document.Contra = manifest.Recipient;
            document.TransactionType = manifest.TransactionType;
            document.SecurityIssue = manifest.SecurityIssue;
            document.SeriesIssue = manifest.SeriesIssue;
            document.FirmAccount = manifest.FirmAccount;
            document.FundAccount = manifest.FundAccount;
        }
    }

    public static async Task DeletedAsync(PortalDb db, Item item)
    {
        if (Catalog.Get(item.Product).Channel == Channel.Acats)
        {
            return;
        }

        var linked = db.Documents.Where(row =>
            row.Participant == item.Participant && row.ControlNumber == item.ControlNumber && row.ItemId == item.Id
        );
        await linked.ExecuteUpdateAsync(set =>
            set.SetProperty(row => row.State, row => row.IsIncoming ? DocumentState.Received : DocumentState.Discarded)
                .SetProperty(row => row.ItemId, (long?)null)
        );
    }

    public static async Task SentAsync(PortalDb db, IEnumerable<Transaction> inputs, DateOnly date)
    {
        foreach (var input in inputs)
        {
            var document = (await db.Documents.FindAsync(IdOf(input)))!;
            db.Attach(document);
            document.Date = document.Date ?? date;
            document.RejectCodes = "";
            document.State = document.IsIncoming ? StateAfterAnswer(input) : DocumentState.Sent;
        }
    }

    /// <summary>The entry screen's values for a document: its manifest so far, or the answer to it.</summary>
    public static Transaction ToTransaction(Document document)
    {
        var input = (document.IsIncoming ? Catalog.AipAnswer : Catalog.AipDocument).Start(document.Participant);
        var manifest = input.Manifest;
        manifest.Document = MessageText.Padded(document.Id, 1);
        manifest.ControlNumber = document.ControlNumber;
        manifest.Version = document.Version;
        manifest.Recipient = document.Contra;
        manifest.SecurityIssue = document.SecurityIssue;
        manifest.SeriesIssue = document.SeriesIssue;
        manifest.TransactionType = document.TransactionType;
        manifest.FirmAccount = document.FirmAccount;
        manifest.FundAccount = document.FundAccount;
        return input;
    }

    private static DocumentState StateAfterAnswer(Transaction answer) =>
        answer.Manifest.Answer == RecordType.AipAcknowledgement.Code
            ? DocumentState.Acknowledged
            : DocumentState.RejectedByRecipient;
}
