using Portal.Data.Entry;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.DataTrak.Aip;
using Portal.DataTrak.Records;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Data.Aip;

/// <summary>Applies what AIP sends, in the caller's transaction: documents, returned rejects, and answers.</summary>
internal sealed class AipApplier(AipRecords records, StoredFiles files, CodeLists lists, BusinessClock clock)
{
    /// <summary>A returned reject is its sender's, and any other record its recipient's.</summary>
    public static ParticipantNumber FirmOf(Record record)
    {
        var isReturned = AipRecords.RejectCodes(record).Count > 0;
        return ParticipantNumber.OfAipMember(isReturned ? record[AipKeys.Sender] : record[ManifestFields.Recipient]);
    }

    /// <exception cref="BadFileException">A document in it is not whole, or is another firm's.</exception>
    public void Check(string firm, DocumentZip zip)
    {
        if (zip.Faults is [var broken, ..])
        {
            throw new BadFileException(records.Describe(1, broken));
        }

        foreach (var document in zip.Documents)
        {
            Checked(document.Record, document.Line, firm);
            if (FaultOf(document) is { } fault)
            {
                throw new BadFileException(records.Describe(document.Line, fault));
            }
        }
    }

    /// <param name="documents">Of a zip that has passed <see cref="Check"/>.</param>
    public async Task ApplyAsync(PortalDb db, string firm, IEnumerable<ZippedDocument> documents)
    {
        foreach (var document in documents)
        {
            var record = document.Record;
            if (AipRecords.RejectCodes(record) is { Count: > 0 } codes)
            {
                var sent = await Find(db, firm, record, isIncoming: false)
                    .Where(row => row.State == DocumentState.Sent)
                    .OrderBy(row => row.Id)
                    .FirstOrDefaultAsync();
                await RejectAsync(db, sent, codes, DocumentState.RejectedByNscc);
            }
            else if (!await Find(db, firm, record, isIncoming: true).AnyAsync())
            {
                await ReceiveAsync(db, firm, document);
            }

            await db.SaveChangesAsync();
        }
    }

    public async Task AnswerAsync(PortalDb db, string firm, IEnumerable<Line> lines)
    {
        foreach (var line in lines)
        {
            var record = Checked(new Record(records.Answer, line.Text), line.Number, firm);
            if (AipRecords.RejectCodes(record) is { Count: > 0 } codes)
            {
                // Our own answer has come back, so the document is waiting for one again.
                var answered = await Find(db, firm, record, isIncoming: true)
                    .FirstOrDefaultAsync(row => row.State != DocumentState.Received);
                await RejectAsync(db, answered, codes, DocumentState.Received);
            }
            else if (!AipRecords.IsAnswer(line.Text))
            {
                throw new BadFileException(
                    Fault.In(
                        line.Number,
                        records.Answer.Runs(ManifestFields.Answer)[0],
                        "must be three digits, such as 091 or 092"
                    )
                );
            }
            else if (
                await Find(db, firm, record, isIncoming: false)
                    .FirstOrDefaultAsync(row => row.Date != null && row.State != DocumentState.RejectedByNscc) is
                { } sent
            )
            {
                sent.State =
                    record[ManifestFields.Answer] == RecordType.AipAcknowledgement.Code
                        ? DocumentState.Acknowledged
                        : DocumentState.RejectedByRecipient;
                await NoteAnswerAsync(db, sent);
            }

            await db.SaveChangesAsync();
        }
    }

    private static Record Checked(Record record, int line, string firm)
    {
        if (record.Text.Contains('\0', StringComparison.Ordinal))
        {
            throw new BadFileException(line, "The record has a NUL byte.");
        }

        return FirmOf(record) == firm
            ? record
            : throw new BadFileException(line, $"The record is for another firm than {firm}.");
    }

    private static IQueryable<Document> Find(PortalDb db, string firm, Record record, bool isIncoming)
    {
        var control = record[ManifestFields.ControlNumber];
        var version = record[ManifestFields.Version];
        return db
            .Documents.AsTracking()
            .Where(row =>
                row.Participant == firm
                && row.ControlNumber == control
                && row.Version == version
                && row.IsIncoming == isIncoming
            );
    }

    private static Task<int> NoteAsync(PortalDb db, long? itemId, Outcome outcome, string note) =>
        db
            .Items.Where(item => item.Id == itemId)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(item => item.Outcome, outcome)
                    .SetProperty(item => item.OutcomeNote, note)
                    .SetProperty(item => item.AnsweredRecords, 1)
            );

    private async Task NoteAnswerAsync(PortalDb db, Document sent)
    {
        if (sent.State == DocumentState.Acknowledged)
        {
            await NoteAsync(db, sent.ItemId, Outcome.Accepted, "The recipient has acknowledged it.");
            return;
        }

        sent.RejectedOn ??= clock.Now.Day();
        await NoteAsync(db, sent.ItemId, Outcome.Rejected, "The recipient has rejected it.");
        await db
            .Items.Where(item => item.Id == sent.ItemId)
            .ExecuteUpdateAsync(set => set.SetProperty(item => item.NeedsAttention, true));
    }

    private async Task RejectAsync(PortalDb db, Document? document, List<string> codes, DocumentState state)
    {
        if (document is not null)
        {
            await NoteAsync(
                db,
                document.ItemId,
                Outcome.Rejected,
                string.Join('\n', codes.Select(code => lists["aip-rejects"].Describe(code) + "."))
            );
            await db
                .Items.Where(item => item.Id == document.ItemId)
                .ExecuteUpdateAsync(set => set.SetProperty(item => item.NeedsAttention, !document.IsIncoming));
            document.State = state;
            document.RejectCodes = string.Join(' ', codes);
            document.ItemId = document.IsIncoming ? null : document.ItemId;
        }
    }

    private AipFault? FaultOf(ZippedDocument document)
    {
        var record = document.Record;
        if (AipRecords.RejectCodes(record) is [var code, ..])
        {
            return record[ManifestFields.ControlNumber] == "" ? new AipFault(code) : null;
        }

        // NSCC may let through characters that ACATS does not, and an account number is no reason to hold a document
        // back.
        return document
            .Faults.Concat(records.Edit(record))
            .FirstOrDefault(fault => fault.Code is not ("0026" or "0027"));
    }

    private async Task ReceiveAsync(PortalDb db, string firm, ZippedDocument zipped)
    {
        var record = zipped.Record;
        await using var pdf = await zipped.Pdf!.OpenAsync();
        var stored = await files.AddAsync(db, pdf);
        db.Add(
            new Document
            {
                Participant = firm,
                IsIncoming = true,
                ControlNumber = record[ManifestFields.ControlNumber],
                Version = record[ManifestFields.Version],
                State = DocumentState.Received,
                Contra = record[AipKeys.Sender],
                TransactionType = record[ManifestFields.TransactionType],
                SecurityIssue = record[ManifestFields.SecurityIssue],
                SeriesIssue = record[ManifestFields.SeriesIssue],
                FirmAccount = record[ManifestFields.FirmAccount],
                FundAccount = record[ManifestFields.FundAccount],
                FileId = stored.Id,
                Length = stored.Length,
                Date = clock.Now.Day(),
                AnswerBy = (clock.Now + Document.TimeToAnswer).Ticks,
            }
        );
    }
}
