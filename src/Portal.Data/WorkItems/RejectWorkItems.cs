using Portal.Data.Aip;
using Portal.Data.Batches;
using Portal.Data.Entry;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;

namespace Portal.Data.WorkItems;

/// <summary>The work that comes from the answers to the firm's own items: rejects, and what a resend doubled.</summary>
internal sealed class RejectWorkItems(BusinessClock clock)
{
    public async Task<List<WorkItem>> ListAsync(PortalDb db, string firm) =>
        [.. await RejectsAsync(db, firm), .. await DuplicatesAsync(db, firm)];

    private static bool HasReached(Document later) =>
        later
            is {
                IsUndelivered: false,
                State: DocumentState.Sent or DocumentState.Acknowledged or DocumentState.RejectedByRecipient
            };

    private static string DescribeDuplicate(Item item, SendingAnswer answer)
    {
        if (item.Outcome == Outcome.Rejected)
        {
            return $"ACATS rejected item {item.Id}, and then took it in a resend. "
                + "If it has been corrected and sent as well, one of the two is a duplicate.";
        }

        return Catalog.Get(item.Product).OpensTransfer
            ? $"A resend of item {item.Id} opened this transfer beside {item.ControlNumber}. "
                + "Have one of the two rejected, or undo it if it has settled."
            : $"A resend of item {item.Id} added its assets to {answer.ControlNumber} a second time. "
                + "Delete the copies.";
    }

    private async Task<IEnumerable<WorkItem>> DuplicatesAsync(PortalDb db, string firm)
    {
        var found = await (
            from answer in db.SendingAnswers
            where answer.Participant == firm && answer.NeedsAttention == EF.Parameter(true)
            join item in db.Items on answer.ItemId equals item.Id
            join batch in db.Batches on answer.BatchId equals batch.Id
            join transfer in db.Transfers
                on new { answer.Participant, answer.ControlNumber } equals new
                {
                    transfer.Participant,
                    transfer.ControlNumber,
                }
            select new
            {
                answer,
                item,
                batch.Date,
                transfer.Status,
            }
        ).ToListAsync();

        // A duplicate that has ended unsettled has done no harm.
        return found
            .Where(each => !each.Status.HasEndedUnsettled)
            .Select(each => new WorkItem(
                WorkItemKind.DuplicateByResend,
                WorkItem.KeyOfTransfer(each.answer.ControlNumber),
                "",
                DescribeDuplicate(each.item, each.answer),
                EndOf(each.Date)
            )
            {
                ControlNumber = each.answer.ControlNumber,
                Contra = each.item.Receiver == firm ? each.item.Deliverer : each.item.Receiver,
                ItemId = each.item.Id,
                BatchId = each.answer.BatchId,
            });
    }

    private async Task<List<WorkItem>> RejectsAsync(PortalDb db, string firm)
    {
        var rejected = await db
            .Items.Where(item => item.Participant == firm && item.NeedsAttention == true)
            .Select(item => new
            {
                item.Id,
                item.Product,
                item.ControlNumber,
                item.OutcomeNote,
                Contra = item.Receiver == firm ? item.Deliverer : item.Receiver,
                SentOn = db
                    .Batches.Where(batch => batch.Id == item.BatchId)
                    .Select(batch => (DateOnly?)batch.Date)
                    .FirstOrDefault(),
            })
            .ToListAsync();
        var ofDocuments = rejected
            .Where(item => item.Product == Catalog.AipDocument.Slug)
            .Select(item => item.ControlNumber)
            .ToArray();
        var documents = await db
            .Documents.Where(row =>
                row.Participant == firm && !row.IsIncoming && EF.Parameter(ofDocuments).Contains(row.ControlNumber)
            )
            .ToListIfAnyAsync(ofDocuments);
        await Documents.WithBatchStatesAsync(db, documents);

        var workItems = new List<WorkItem>();
        foreach (var item in rejected)
        {
            if (
                documents.Find(row => row.ItemId == item.Id && row.State == DocumentState.RejectedByRecipient) is
                { } document
            )
            {
                workItems.AddRange(OfRejected(document, documents));
                continue;
            }

            var isOfTransfer = new ControlNumber(item.ControlNumber).IsWellFormed;
            var subject = $"Item {item.Id}, {Catalog.Get(item.Product).Name}";
            var key = isOfTransfer ? WorkItem.KeyOfTransfer(item.ControlNumber) : $"item {item.Id}";
            var due = EndOf(item.SentOn ?? clock.NextCycle.Date);
            workItems.Add(
                new WorkItem(WorkItemKind.SystemReject, key, subject, $"{subject}: {item.OutcomeNote}", due)
                {
                    ItemId = item.Id,
                    Product = item.Product,
                    ControlNumber = isOfTransfer ? item.ControlNumber : null,
                    Contra = item.Contra,
                    HasDeadline = false,
                }
            );
        }

        return workItems;
    }

    // The reject stands until the member who made it has a later version.
    private IEnumerable<WorkItem> OfRejected(Document document, List<Document> all)
    {
        var later = all.FindAll(each =>
            each.ControlNumber == document.ControlNumber && each.Id > document.Id && each.Contra == document.Contra
        );
        if (later.Exists(HasReached))
        {
            yield break;
        }

        var onItsWay = later.Find(each => each.State is DocumentState.Pending or DocumentState.Sent);
        yield return new WorkItem(
            WorkItemKind.DocumentRejected,
            $"document {document.Id}",
            $"Document to {document.Member}",
            $"Its recipient rejected version {document.Version}. AIP carries no reason: ask them, and resubmit it.",
            EndOf(document.RejectedOn ?? clock.NextCycle.Date)
        )
        {
            ControlNumber = document.ControlNumber,
            Contra = ParticipantNumber.OfAipMember(document.Contra),
            ItemId = document.ItemId,
            DocumentId = document.Id,
            HasDeadline = false,
            Answer = onItsWay is { ItemId: { } itemId }
                ? new KeyedAnswer(itemId, Catalog.AipDocument.Slug, onItsWay.State == DocumentState.Sent)
                : null,
        };
    }

    private DateTime EndOf(DateOnly day) => day.ToDateTime(clock.Schedule.LastCycle);
}
