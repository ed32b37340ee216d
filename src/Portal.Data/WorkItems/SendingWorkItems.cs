using Portal.Data.Access;
using Portal.Data.Aip;
using Portal.Data.Batches;
using Portal.Data.Entry;
using Portal.Data.Inbox;
using Portal.Data.Jobs;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Codes;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Statuses;

namespace Portal.Data.WorkItems;

/// <summary>The work items that come from the firm's own items, batches, files and documents.</summary>
internal sealed class SendingWorkItems(RejectWorkItems rejects, Store store, LifeCycle lifeCycle, BusinessClock clock)
{
    public async Task<List<WorkItem>> ListAsync(PortalDb db, Actor actor) =>
        [
            .. await rejects.ListAsync(db, actor.Firm),
            .. await StoppedAsync(db, actor.Firm),
            .. await DocumentsAsync(db, actor.Firm),
            .. await UnsentAsync(db, actor.Firm),
            .. await BatchesAsync(db, actor.Firm),
            .. await OldLayoutsAsync(db, actor.Firm),
            .. actor.May(Permission.Supervise) ? await InboxAsync(db, actor) : [],
        ];

    private static async Task<IEnumerable<WorkItem>> DocumentsAsync(PortalDb db, string firm)
    {
        var documents = await db
            .Documents.Where(row => row.Participant == firm && row.State == DocumentState.Received)
            .OrderBy(row => row.Id)
            .ToListAsync();
        return documents.Select(document => new WorkItem(
            WorkItemKind.AnswerDocument,
            $"document {document.Id}",
            $"Document from {document.Member}",
            DetailOf(document),
            new DateTime(document.AnswerBy!.Value, DateTimeKind.Unspecified)
        )
        {
            ControlNumber = document.ControlNumber,
            Contra = ParticipantNumber.OfAipMember(document.Contra),
            DocumentId = document.Id,
        });
    }

    private static string DetailOf(Document document) =>
        document switch
        {
            { ItemId: not null } => "Its answer is keyed, and waiting to be sent.",
            { RejectCodes: not "" } => $"NSCC rejected the answer ({document.RejectCodes}).",
            _ => document.PdfName,
        };

    /// <summary>
    /// Whether one of the firm's own changes to assets is for a transfer past its first day of review.
    /// </summary>
    private static Task<bool> IsLateInReviewAsync(PortalDb db, string firm, IQueryable<Item> items)
    {
        var lateInReview = db
            .Transfers.Where(row => row.Participant == firm && row.Days > 1)
            .Where(row =>
                row.Status == TransferStatus.Review
                || row.Status == TransferStatus.ReviewAdjustDeliverer
                || row.Status == TransferStatus.ReviewError
            );
        return items.AnyAsync(item =>
            item.Deliverer == firm && lateInReview.Any(row => row.ControlNumber == item.ControlNumber)
        );
    }

    private async Task<IEnumerable<WorkItem>> StoppedAsync(PortalDb db, string firm)
    {
        var own = StoppedJobs.All(db, store.Now).Where(job => job.Participant == firm);
        var jobs = await own.OrderBy(job => job.Id)
            .Select(job => new
            {
                job.Id,
                job.Subject,
                job.Cause,
            })
            .ToListAsync();
        var due = clock.NextCycle.Closes;
        return jobs.Select(job => new WorkItem(
            WorkItemKind.WorkStopped,
            $"stopped {job.Id}",
            job.Subject,
            job.Cause,
            due
        ));
    }

    private async Task<List<WorkItem>> InboxAsync(PortalDb db, Actor actor)
    {
        var setAside = await ReceivedFiles.SetAside(db, actor).CountAsync();
        var held = await db.HeldRecords.CountAsync(record => record.Participant == actor.Firm);
        const string Detail = "Not applied, so inquiry may be behind.";
        var due = clock.NextCycle.Closes;
        List<WorkItem> workItems = [];
        if (setAside > 0)
        {
            workItems.Add(
                new WorkItem(
                    WorkItemKind.FileSetAside,
                    "set aside",
                    MessageText.Count(setAside, "output file"),
                    Detail,
                    due
                )
            );
        }

        if (held > 0)
        {
            workItems.Add(
                new WorkItem(WorkItemKind.RecordsHeld, "held", MessageText.Count(held, "output record"), Detail, due)
            );
        }

        return workItems;
    }

    // It may have been delivered a second after the upgrade, so the warning stays until a supervisor signs it off.
    private async Task<IEnumerable<WorkItem>> OldLayoutsAsync(PortalDb db, string firm)
    {
        var batches = await db
            .Batches.Where(batch => batch.Participant == firm && batch.HasOldLayout)
            .Where(batch => batch.ReviewedAt == null && batch.State != BatchState.Withdrawn)
            .OrderBy(batch => batch.Id)
            .ToListAsync();
        var due = clock.NextCycle.Closes;
        return batches.Select(batch => new WorkItem(
            WorkItemKind.BatchInTrouble,
            $"old layout {batch.Id}",
            batch.Title,
            Batch.OldLayoutWarning,
            due
        )
        {
            BatchId = batch.Id,
        });
    }

    private async Task<IEnumerable<WorkItem>> UnsentAsync(PortalDb db, string firm)
    {
        var cycle = clock.NextCycle;
        var pending = db.PendingItems(firm);
        var counts = await pending
            .GroupBy(item => item.Product)
            .Select(group => new { group.Key, Count = group.Count() })
            .ToListAsync();
        var workItems = new List<WorkItem>();
        foreach (var each in counts)
        {
            var product = Catalog.Get(each.Key);
            var items = pending.Where(item => item.Product == each.Key);
            var hasReviewCutoff = product.RecordType == RecordType.Asset && await IsLateInReviewAsync(db, firm, items);
            var cutoff = product.OpensTransfer
                ? lifeCycle.OpeningCutoff(product.TransferType)
                : lifeCycle.Schedule.LastCycle;
            var due = cycle.Date.ToDateTime(hasReviewCutoff ? lifeCycle.Schedule.ReviewCutoff : cutoff);

            if (product.OpensTransfer && due < cycle.Closes)
            {
                // It is held for the next day's cutoff.
                due = lifeCycle.Schedule.AddBusinessDays(cycle.Date, 1).ToDateTime(TimeOnly.FromDateTime(due));
            }

            var detail = $"{MessageText.Count(each.Count, "item")} not sent yet";
            workItems.Add(
                new WorkItem(WorkItemKind.SendBeforeCutoff, $"send {product}", product.ListName, detail, due)
                {
                    Product = each.Key,
                }
            );
        }

        return workItems;
    }

    private async Task<IEnumerable<WorkItem>> BatchesAsync(PortalDb db, string firm)
    {
        var own = db.Batches.Where(batch => batch.Participant == firm);
        var batches = await own.Where(batch =>
                batch.State == BatchState.Failed
                || batch.State == BatchState.Unknown
                || batch.State == BatchState.Stale
                || batch.State == BatchState.Refused
            )
            .Where(batch => batch.ReviewedAt == null || batch.ItemCount > 0)
            .OrderBy(batch => batch.Id)
            .ToListAsync();
        var overdue = SentBatches.Overdue(db, clock).Where(batch => batch.Participant == firm);
        batches.AddRange(await overdue.OrderBy(batch => batch.Id).ToListAsync());
        return batches.Select(batch => new WorkItem(
            WorkItemKind.BatchInTrouble,
            $"batch {batch.Id}",
            batch.Title,
            batch.State is BatchState.Delivered or BatchState.Confirmed
                ? "Some of its items are still unanswered, two cycles on."
                : $"{batch.State}. {batch.StateNote}",
            batch.Date.ToDateTime(lifeCycle.Schedule.LastCycle)
        )
        {
            BatchId = batch.Id,
        });
    }
}
