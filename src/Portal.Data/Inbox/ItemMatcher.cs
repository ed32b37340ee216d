using Portal.Data.Batches;
using Portal.Data.Entry;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.DataTrak.Output;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;

namespace Portal.Data.Inbox;

/// <summary>Finds the sent item that each result is for, and records the result on it.</summary>
internal sealed class ItemMatcher(PortalDb db, string firm, CodeLists lists)
{
    private const int LongestNote = 1000;

    /// <summary>
    /// A TI or AT is found by its reference. An FR or IR has none, and is found by its control and asset sequence
    /// numbers. A firm may use a reference twice, so the oldest item still waiting that fits the record takes it.
    /// </summary>
    public async Task MatchAsync(IReadOnlyList<(Posting Posting, OutputRecord Record)> results)
    {
        var ours = results.Where(result => result.Posting.Submitter == firm).ToList();
        var references = ours.Select(result => result.Record.Body[TransferFields.Reference])
            .Where(reference => reference != "")
            .Distinct()
            .ToArray();
        var controls = ours.Where(result => result.Record.Type.IsRegistration)
            .Select(result => result.Posting.ControlNumber)
            .Distinct()
            .ToArray();
        var waiting = db
            .Items.AsTracking()
            .Where(item =>
                item.Participant == firm && item.State == ItemState.Sent && item.AnsweredRecords < item.RecordCount
            );
        var items = await waiting
            .Where(item => EF.Parameter(references).Contains(item.Reference))
            .ToListIfAnyAsync(references);
        items.AddRange(
            await waiting.Where(item => EF.Parameter(controls).Contains(item.ControlNumber)).ToListIfAnyAsync(controls)
        );
        if (items.Count == 0)
        {
            return;
        }

        // Items of a batch that never got through are matched last, since one that did may have the same reference.
        var batchIds = items.Select(item => item.BatchId).Distinct().ToArray();
        var unsent = await db
            .Batches.Where(batch =>
                EF.Parameter(batchIds).Contains(batch.Id)
                && (
                    batch.State == BatchState.Refused
                    || batch.State == BatchState.Stale
                    || batch.State == BatchState.Failed
                )
            )
            .Select(batch => (long?)batch.Id)
            .ToHashSetAsync();
        items =
        [
            .. items
                .Distinct()
                .OrderBy(item => unsent.Contains(item.BatchId))
                .ThenBy(item => item.BatchId)
                .ThenBy(item => item.Id),
        ];
        var byReference = items.ToLookup(item => item.Reference);
        foreach (var (posting, record) in ours)
        {
            var candidates = record.Type.IsRegistration ? items : byReference[record.Body[TransferFields.Reference]];
            var item = candidates.FirstOrDefault(each =>
                each.AnsweredRecords < each.RecordCount && Fits(each, posting, record)
            );
            if (item is not null)
            {
                Answer(item, posting, record, lists);
            }
        }

        await db.SaveChangesAsync();
        db.ChangeTracker.Clear();
    }

    public static bool Fits(Item item, Posting posting, OutputRecord record)
    {
        var product = Catalog.Get(item.Product);
        if (!product.OpensTransfer)
        {
            return product.RecordType == posting.RecordType
                && product.Action == posting.Action
                && item.ControlNumber == posting.ControlNumber
                && (item.AssetSequence == "" || item.AssetSequence == posting.Sequence);
        }

        // Its TI brings the control number, and its other records must have the same.
        if (posting.Action != RecordAction.Add)
        {
            return false;
        }

        if (posting.RecordType != RecordType.Transfer)
        {
            return item.AnsweredRecords > 0 && item.ControlNumber == posting.ControlNumber;
        }

        var body = record.Body;
        return item.AnsweredRecords == 0
            && product.TransferType == body.TransferType
            && item.Receiver == body.Receiver
            && item.Deliverer == body.Deliverer;
    }

    public static void Answer(Item item, Posting posting, OutputRecord record, CodeLists lists)
    {
        posting.ItemId = item.Id;
        item.ControlNumber = posting.ControlNumber;
        item.AnsweredRecords++;
        item.Outcome = posting.Outcome > item.Outcome ? posting.Outcome : item.Outcome;
        item.NeedsAttention |= posting.Outcome == Outcome.Rejected;

        // No note is added for a record that was rejected only because another of its transfer was.
        var wrong = record
            .Body.Layout.Fields.Where(field => record.StatusOf(field) == OutputRecord.InError)
            .Select(field => field.Label)
            .ToList();
        var note = posting.Outcome switch
        {
            Outcome.Rejected
                when wrong.Count == 0
                    && posting.SystemReject == SystemRejectReason.NoAssociatedRecord
                    && item.RecordCount > 1 => null,
            Outcome.Rejected => lists["system-rejects"].Describe(posting.SystemReject)
                + (wrong.Count > 0 ? ": " + string.Join(", ", wrong) : ""),
            Outcome.AcceptedWithError => "In error: " + string.Join(", ", wrong),
            Outcome.Modified =>
                $"ACATS has it settling at {lists["settling-locations"].Describe(record.Body[AssetFields.Settling])}",
            _ => null,
        };
        if (note is not null && !item.OutcomeNote.EndsWith('…'))
        {
            var assetNumber = Catalog.Get(item.Product).OpensTransfer ? item.AnsweredRecords - 1 : item.AnsweredRecords;
            var part = posting.RecordType == RecordType.Asset && item.RecordCount > 1 ? $"Asset {assetNumber}: " : "";
            var notes = $"{item.OutcomeNote}\n{part}{note}.".TrimStart();
            item.OutcomeNote = MessageText.Within(notes, LongestNote);
        }
    }
}
