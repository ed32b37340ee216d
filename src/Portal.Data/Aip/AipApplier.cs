using Portal.Data.Entry;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.DataTrak.Aip;
using Portal.DataTrak.Records;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;

namespace Portal.Data.Aip;

/// <summary>Applies what AIP sends, in the caller's transaction: documents, returned rejects, and answers.</summary>
internal sealed class AipApplier(AipRecords records, StoredFiles files, CodeLists lists, BusinessClock clock)
{
    /// <summary>A returned reject is its sender's, and any other record its recipient's.</summary>
    public static string FirmOf(Record record) => AipRecords.Participant(record[AipRecords.RejectCodes(record).Count > 0 ? "Record.Sender" : "Manifest.Recipient"]);

    /// <exception cref="BadFileException">A document in it is not whole, or is another firm's.</exception>
    public async Task ApplyAsync(PortalDb db, string firm, DocumentZip zip)
    {
        if (zip.Faults is [var broken, ..])
        {
            throw new BadFileException(records.Describe(1, broken));
        }

        foreach (var document in zip.Documents)
        {
            var record = Checked(document.Record, document.Line, firm);
            if (AipRecords.RejectCodes(record) is { Count: > 0 } codes)
            {
                var sent = await Find(db, firm, record, isIncoming: false).Where(row => row.State == DocumentState.Sent).OrderBy(row => row.Id).FirstOrDefaultAsync();
                await RejectAsync(db, sent, codes, DocumentState.RejectedByNscc);
                if (record["Manifest.ControlNumber"] == "")
                {
                    throw new BadFileException(records.Describe(document.Line, new AipFault(codes[0])));
                }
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
                await RejectAsync(db, await Find(db, firm, record, isIncoming: true).FirstOrDefaultAsync(row => row.State != DocumentState.Received), codes, DocumentState.Received);
            }
            else if (!AipRecords.IsAnswer(line.Text))
            {
                throw new BadFileException(Fault.In(line.Number, records.Answer.Runs("Manifest.Answer")[0], "must be 091 or 092, the only AIP records whose layout is public"));
            }
            else if (await Find(db, firm, record, isIncoming: false).FirstOrDefaultAsync(row => row.Date != null && row.State != DocumentState.RejectedByNscc) is { } sent)
            {
                sent.State = record["Manifest.Answer"] == "091" ? DocumentState.Acknowledged : DocumentState.RejectedByRecipient;
                await NoteAsync(db, sent.ItemId, Outcome.Accepted, sent.State == DocumentState.Acknowledged ? "The recipient has acknowledged it." : "The recipient has rejected it.");
            }

            await db.SaveChangesAsync();
        }
    }

    private static Record Checked(Record record, int line, string firm) =>
        record.Text.Contains('\0', StringComparison.Ordinal) ? throw new BadFileException(line, "The record has a NUL byte.")
        : FirmOf(record) == firm ? record
        : throw new BadFileException(line, $"The record is for another firm than {firm}.");

    private static IQueryable<Document> Find(PortalDb db, string firm, Record record, bool isIncoming)
    {
        var (control, version) = (record["Manifest.ControlNumber"], record["Manifest.Version"]);
        return db.Documents.AsTracking().Where(row => row.Participant == firm && row.ControlNumber == control && row.Version == version && row.IsIncoming == isIncoming);
    }

    private static Task<int> NoteAsync(PortalDb db, long? itemId, Outcome outcome, string note) => db.Items.Where(item => item.Id == itemId)
        .ExecuteUpdateAsync(set => set.SetProperty(item => item.Outcome, outcome).SetProperty(item => item.OutcomeNote, note).SetProperty(item => item.AnsweredRecords, 1));

    private async Task RejectAsync(PortalDb db, Document? document, List<string> codes, DocumentState state)
    {
        if (document is not null)
        {
            await NoteAsync(db, document.ItemId, Outcome.Rejected, string.Join('\n', codes.Select(code => lists["aip-rejects"].Describe(code) + ".")));
            await db.Items.Where(item => item.Id == document.ItemId).ExecuteUpdateAsync(set => set.SetProperty(item => item.NeedsAttention, !document.IsIncoming));
            (document.State, document.RejectCodes, document.ItemId) = (state, string.Join(' ', codes), document.IsIncoming ? null : document.ItemId);
        }
    }

    private async Task ReceiveAsync(PortalDb db, string firm, ZippedDocument zipped)
    {
        // NSCC may let through characters that ACATS does not, and an account number is no reason to hold a document back.
        var record = zipped.Record;
        if (zipped.Faults.Concat(records.Edit(record)).FirstOrDefault(fault => fault.Code is not ("0026" or "0027")) is { } fault)
        {
            throw new BadFileException(records.Describe(zipped.Line, fault));
        }

        await using var pdf = await zipped.Pdf!.OpenAsync();
        var stored = await files.AddAsync(db, pdf);
        db.Add(new Document
        {
            Participant = firm,
            IsIncoming = true,
            ControlNumber = record["Manifest.ControlNumber"],
            Version = record["Manifest.Version"],
            State = DocumentState.Received,
            Contra = record["Record.Sender"],
            TransactionType = record["Manifest.TransactionType"],
            SecurityIssue = record["Manifest.SecurityIssue"],
            SeriesIssue = record["Manifest.SeriesIssue"],
            FirmAccount = record["Manifest.FirmAccount"],
            FundAccount = record["Manifest.FundAccount"],
            FileId = stored.Id,
            Length = stored.Length,
            Date = clock.Now.Day(),
            AnswerBy = (clock.Now + Document.TimeToAnswer).Ticks,
        });
    }
}
