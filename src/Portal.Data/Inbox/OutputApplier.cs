using Portal.Data.Aip;
using Portal.Data.Batches;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.DataTrak.Aip;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Statuses;

namespace Portal.Data.Inbox;

/// <param name="Records">All of the file's, whether applied or passed over.</param>
/// <param name="Notice">What was unusual about the file, though nothing was wrong.</param>
internal sealed record AppliedOutput(int Records, string Notice);

/// <summary>Streams an output file into the ledger and the batches, in the caller's transaction.</summary>
internal sealed class OutputApplier(
    LayoutSet layouts,
    CodeLists lists,
    Encryptor encryptor,
    Schedule schedule,
    Duties duties,
    AipApplier aip,
    RecordCheck check
)
{
    private const int RecordsAtOnce = 2000;

    /// <summary>After either exception the caller must roll back.</summary>
    /// <param name="applies">The lines to apply.</param>
    /// <exception cref="BadFileException">The envelope is bad.</exception>
    /// <exception cref="UnreadableRecordException">One of those lines cannot be read.</exception>
    public async Task<AppliedOutput> ApplyAsync(PortalDb db, OutputFile file, Func<int, bool> applies)
    {
        var firm = file.Header.Participant;
        var ledgerUpdater = new LedgerUpdater(firm, encryptor, schedule);
        var count = 0;
        List<int> overlongLines = [];
        var otherAipRecords = 0;
        foreach (var chunk in file.Records().Chunk(RecordsAtOnce))
        {
            count += chunk.Length;
            var lines = Array.FindAll(chunk, line => applies(line.Number));
            if (file.Kind == OutputKind.AipRecords)
            {
                // AIP sends its answers in the same files as its orders, activity and profiles.
                otherAipRecords += lines.Count(IsOtherAipRecord);
                lines = Array.FindAll(lines, line => !IsOtherAipRecord(line));
            }

            await (
                file.Kind switch
                {
                    _ when lines.Length == 0 => Task.CompletedTask,
                    OutputKind.Report => Task.CompletedTask,
                    OutputKind.AipRecords => AnswerDocumentsAsync(db, firm, lines),
                    OutputKind.Confirmation => ConfirmAsync(db, file, lines),
                    _ when RecordCheck.HoldsAnswers(file.Kind) => AnswerAsync(db, file, lines),
                    _ => PostAsync(db, file, ledgerUpdater, lines, overlongLines),
                }
            );
        }

        return new AppliedOutput(count, NoticeOf(file, overlongLines, otherAipRecords));
    }

    private static bool IsOtherAipRecord(Line line) =>
        line.Fault is null && AipRecords.TypeOf(line.Text) is not null && !AipRecords.IsAnswer(line.Text);

    private static string NoticeOf(OutputFile file, List<int> overlongLines, int otherAipRecords)
    {
        List<string> notices = [];
        if (overlongLines is [var first, ..])
        {
            var others =
                overlongLines.Count > 1
                    ? $" The same holds for {MessageText.Count(overlongLines.Count - 1, "other record")}."
                    : "";
            notices.Add($"Line {first} {OutputRecord.LongerNotice}.{others}");
        }

        if (otherAipRecords > 0)
        {
            notices.Add(
                $"{MessageText.Count(otherAipRecords, "record")} of AIP's other types changed nothing. "
                    + "The File Viewer shows them."
            );
        }

        if (!file.HasEnvelope && file.Trailer is null)
        {
            notices.Add("It has no application header or trailer, so it was not checked for being whole.");
        }

        return string.Join(' ', notices);
    }

    private Task AnswerDocumentsAsync(PortalDb db, string firm, Line[] lines) =>
        lines.Select(line => line.Fault).OfType<Fault>().FirstOrDefault() is { } fault
            ? throw new BadFileException(fault)
            : aip.AnswerAsync(db, firm, lines);

    private async Task PostAsync(
        PortalDb db,
        OutputFile file,
        LedgerUpdater ledgerUpdater,
        Line[] lines,
        List<int> overlongLines
    )
    {
        var firm = file.Header.Participant;
        var records = new List<OutputRecord>(lines.Length);
        foreach (var line in lines)
        {
            if (check.TryRead(line, firm, out var record) is { } fault)
            {
                throw new UnreadableRecordException(fault);
            }

            records.Add(record);
            if (record.IsLongerThanLayout)
            {
                overlongLines.Add(line.Number);
            }
        }

        var dates = records.Select(record => record.Date).Distinct().ToList();
        var page = new LedgerPage(db, firm, duties);
        await page.LoadAsync(
            [.. records.Select(record => record.ControlNumber.Code).Distinct()],
            dates.Min(),
            dates.Max()
        );
        var newPostings = new List<(Posting, OutputRecord)>();
        foreach (var record in records)
        {
            if (ledgerUpdater.Apply(page, record, file.Kind == OutputKind.Settlement) is { } posting)
            {
                newPostings.Add((posting, record));
            }
        }

        await new ItemMatcher(db, firm, lists).MatchAsync(newPostings);
        await page.SaveAsync();
    }

    private Record Read(OutputFile file, string layout, Line line) =>
        check.FaultOf(file, line) is { } fault
            ? throw new UnreadableRecordException(fault)
            : new Record(layouts[layout], line.Text);

    private string TextOf(OutputKind kind, Record answer)
    {
        var reason = answer[AnswerKeys.Reason];
        if (reason == "")
        {
            return answer[AnswerKeys.Text];
        }

        var described = kind == OutputKind.FundStatistics ? lists["fund-rejects"].Describe(reason) : reason;
        return $"{answer[AnswerKeys.Text]} (reason {described})".Trim();
    }

    private async Task AnswerAsync(PortalDb db, OutputFile file, Line[] lines)
    {
        var header = file.Header;
        var answers = Array.ConvertAll(lines, line => Read(file, LayoutNames.Answer, line));
        var page = new LedgerPage(db, header.Participant, duties);
        await page.LoadAsync(
            [.. answers.Select(answer => answer[AnswerKeys.ControlNumber]).Distinct()],
            header.Date,
            header.Date
        );
        foreach (var answer in answers)
        {
            var stamp = Stamps.Of(header.Date, header.Cycle == 0 ? Stamps.EveningCycle : header.Cycle);
            var isReceiver = page.Find(answer[AnswerKeys.ControlNumber])?.IsReceiver != false;
            AssetUpdater.Answer(page, file.Kind, answer, TextOf(file.Kind, answer), stamp, isReceiver);
        }

        await page.SaveAsync();
    }

    // A repeat that DataTrak did not process again says that the first copy arrived. Once confirmed, a batch stays so.
    private async Task ConfirmAsync(PortalDb db, OutputFile file, Line[] lines)
    {
        var firm = file.Header.Participant;
        foreach (var line in lines)
        {
            var answer = Read(file, LayoutNames.Confirmation, line);
            var originator = answer[ConfirmationKeys.Originator];
            var sysId = answer[ConfirmationKeys.SysId];
            var date = answer.Date(ConfirmationKeys.Date);
            var number = answer.Number(ConfirmationKeys.Batch);
            var isRefused = answer[ConfirmationKeys.Result] == ConfirmationResults.Refused;
            var state = isRefused ? BatchState.Refused : BatchState.Confirmed;
            var note = isRefused ? $"DataTrak refused the file: {answer[ConfirmationKeys.Reason]}" : "";
            await db
                .Batches.Where(batch =>
                    batch.Participant == firm
                    && batch.SysId == sysId
                    && batch.Date == date
                    && batch.Originator == originator
                    && batch.Number == number
                )
                .Where(batch =>
                    state == BatchState.Confirmed
                    || (batch.State != BatchState.Confirmed && batch.State != BatchState.Withdrawn)
                )
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(batch => batch.State, state).SetProperty(batch => batch.StateNote, note)
                );
        }
    }
}
