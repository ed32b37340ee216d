using Portal.Data.Batches;
using Portal.Data.Entry;
using Portal.Data.Inquiry;
using Portal.Data.Ledger;
using Portal.Data.Masters;
using Portal.Data.Papers;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;

namespace Portal.Data.Cases;

/// <summary>A case as text that a person can read, with its sensitive values masked.</summary>
internal sealed class CaseSummary(Transfers transfers, FirmNames firmNames, CodeLists lists)
{
    public static string Time(DateTime utc) => $"{Eastern.Format(Eastern.FromUtc(utc))} Eastern";

    public IEnumerable<string> Lines(CaseFile file, string exportedBy, DateTime now) =>
        [
            $"Case {file.Transfers[0].Transfer.ControlNumber}",
            $"Exported by {exportedBy}, {Time(now)}. SHA256SUMS has the hash of every other file.",
            "The records and the papers are as they were kept, and hold tax ids.",
            .. file.Transfers.SelectMany(OfTransfer),
            .. Section(
                "Items keyed",
                file.Items.Select(open => OfItem(open.Item, file.Batches.Find(batch => batch.Id == open.Item.BatchId)))
            ),
            .. Section("Papers", file.Papers.Select(OfPaper)),
            .. Section("Letters, arrivals and breaks", file.Tasks.Select(OfTask)),
            .. Section("Notes", file.Notes.Select(each => $"{Time(each.Note.At)}, {each.Note.Author}: {each.Text}")),
        ];

    private static IEnumerable<string> Section(string title, IEnumerable<string> lines) =>
        ["", title, .. lines.DefaultIfEmpty("None.").Select(line => "  " + line.ReplaceLineEndings("\n    "))];

    private static string OfItem(Item item, Batch? batch)
    {
        var state = batch is null
            ? $"{item.State}"
            : $"sent by {batch.SentBy} in {batch.Title}, SHA-256 {batch.Sha256}; {item.Outcome}";
        return $"Item {item.Id}, {Catalog.Get(item.Product).Name}, "
            + $"keyed by {string.Join(" and ", item.Authors)}: {state}.";
    }

    private static string OfPaper(Paper paper)
    {
        var withdrawal = paper.WithdrawnAt is { } at ? $"Withdrawn {Time(at)} by {paper.Withdrawal}" : paper.Signature;
        return $"papers/{paper.StoredName}: {paper.Kind}, {paper.FileName}, "
            + $"attached by {paper.AddedBy} {Time(paper.AddedAt)}. {withdrawal}\nSHA-256 when attached: {paper.Sha256}";
    }

    private static string OfTask(CaseTask task)
    {
        var state = task switch
        {
            { ClosedOn: { } day } => $"Closed {MessageText.Date(day)}. {task.Closing}",
            { ForwardedBy: { } item } => $"Carried by item {item}.",
            _ => $"Due {MessageText.Date(task.DueOn)}.",
        };
        return $"{MessageText.Date(task.OpenedOn)}: {TaskText.Describe(task)} {state}";
    }

    private static string OfAsset(Asset asset) =>
        $"{asset.Sequence} {asset.Security} {asset.Description}: "
        + $"quantity {MessageText.Decimal(asset.SignedQuantity ?? 0)}, "
        + $"{asset.CurrencyCode} {MessageText.Decimal(asset.SignedAmount ?? 0, 2)}, location {asset.Settling}"
        + (asset.IsGone ? ", no longer in the transfer" : "");

    private IEnumerable<string> OfTransfer(TransferFile file)
    {
        var transfer = file.Transfer;
        string[] particulars =
        [
            $"Receiver: {firmNames.Describe(transfer.Receiver)}",
            $"Deliverer: {firmNames.Describe(transfer.Deliverer)}",
            .. Panels
                .Customer()
                .Where(field => file.Record[field] != "")
                .Select(field => $"{field.Label}: {field.Mask(file.Record[field])}"),
            $"Status: {lists["statuses"].Describe(transfer.Status)}",
            $"Settlement date: {MessageText.Date(transfer.SettlementDate)}",
        ];
        return
        [
            .. Section(
                $"Transfer {transfer.ControlNumber}: {lists["transfer-types"].Describe(transfer.Type)}",
                particulars
            ),
            .. Section("Its assets", file.Assets.Where(asset => !(asset.IsRequested && asset.IsGone)).Select(OfAsset)),
            .. Section("Its history", file.Postings.Select(OfPosting)),
        ];
    }

    private string OfPosting(Posting posting)
    {
        var status = lists["statuses"].Describe(posting.Status);
        if (posting.IsEveningStatus)
        {
            return $"{MessageText.Date(posting.Date)}, end of day: {status}";
        }

        var comments = posting.RecordType == RecordType.Asset ? AssetFields.Comments : TransferFields.Comments;
        var comment = comments.Mask(transfers.Open(posting).Body[comments]);
        var reject = lists["reject-reasons"].Describe(posting.RejectCode);
        return (
            $"{MessageText.Date(posting.Date)}, cycle {posting.Cycle}: {posting.RecordType} {posting.Action} "
            + $"{posting.Sequence} from {posting.Submitter}, {posting.Outcome}; {status} {reject} {comment}"
        ).TrimEnd();
    }
}
