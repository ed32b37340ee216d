using Portal.Data.Aip;
using Portal.Data.Batches;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Identifiers;
using Portal.Validation.Statuses;

namespace Portal.Data.Inbox;

/// <summary>
/// Writes checked records of an output file into the ledger and the batches, in the caller's transaction.
/// </summary>
internal sealed class OutputApplier(
    LayoutHistory history,
    CodeLists lists,
    Encryptor encryptor,
    Schedule schedule,
    Duties duties,
    AipApplier aip
)
{
    // Only a single transfer of that many records is ever split.
    private const int RecordsAtOnce = 20_000;

    /// <summary>Applies the lines, but for those that the check said to hold. Gives how many it held.</summary>
    /// <param name="lines">All that there are of their transfers, in any order.</param>
    /// <exception cref="BadFileException">One of AIP's records is wrong, and the caller must roll back.</exception>
    public async Task<int> ApplyOrHoldAsync(PortalDb db, long fileId, CheckedOutput file, IEnumerable<Line> lines)
    {
        var isHeld = lines.ToLookup(line => file.Held.ContainsKey(line.Number));
        await ApplyAsync(db, file, isHeld[false]);

        var held = isHeld[true].Select(line => file.Held[line.Number]).ToList();
        held.ForEach(record => record.ReceivedFileId = fileId);
        await BulkInsert<HeldRecord>.RunAsync(db, held);
        return held.Count;
    }

    /// <summary>The output with those lines held, because applying them met that fault.</summary>
    public CheckedOutput Holding(CheckedOutput file, List<Line> lines, Exception fault)
    {
        var cause = MessageText.Within($"It could not be applied: {Outage.CauseOf(fault)}", HeldRecord.LongestCause);
        var held = lines.Select(line => new HeldRecord
        {
            Line = line.Number,
            Participant = file.Header.Participant,
            ControlNumber = ControlNumberOf(file, line) is { IsWellFormed: true } control ? control.Code : "",
            Cause = cause,
        });
        return file with { Held = held.ToDictionary(record => record.Line) };
    }

    private ControlNumber ControlNumberOf(CheckedOutput file, Line line)
    {
        var layouts = history[file.LayoutsId];
        if (RecordCheck.HoldsAnswers(file.Kind))
        {
            return new ControlNumber(new Record(layouts[LayoutNames.Answer], line.Text)[AnswerKeys.ControlNumber]);
        }

        return OutputRecord.TryRead(layouts, line, out var record) is null
            ? record.ControlNumber
            : new ControlNumber("");
    }

    private async Task ApplyAsync(PortalDb db, CheckedOutput file, IEnumerable<Line> lines)
    {
        var firm = file.Header.Participant;
        var ledgerUpdater = new LedgerUpdater(firm, encryptor, schedule, file.LayoutsId);
        foreach (var chunk in lines.OrderBy(line => line.Number).Chunk(RecordsAtOnce))
        {
            await (
                file.Kind switch
                {
                    OutputKind.AipRecords => aip.AnswerAsync(db, firm, chunk),
                    OutputKind.Confirmation => ConfirmAsync(db, file, chunk),
                    _ when RecordCheck.HoldsAnswers(file.Kind) => AnswerAsync(db, file, chunk),
                    _ => PostAsync(db, file, ledgerUpdater, chunk),
                }
            );
        }
    }

    private async Task PostAsync(PortalDb db, CheckedOutput file, LedgerUpdater ledgerUpdater, Line[] lines)
    {
        var firm = file.Header.Participant;
        var layouts = history[file.LayoutsId];
        var records = Array.ConvertAll(lines, line => OutputRecord.Read(layouts, line));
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
        await new SendingMatcher(db, firm, lists).MatchAsync(newPostings);
        await page.SaveAsync();
    }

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

    private async Task AnswerAsync(PortalDb db, CheckedOutput file, Line[] lines)
    {
        var header = file.Header;
        var layout = history[file.LayoutsId][LayoutNames.Answer];
        var answers = Array.ConvertAll(lines, line => new Record(layout, line.Text));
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
    private async Task ConfirmAsync(PortalDb db, CheckedOutput file, Line[] lines)
    {
        var firm = file.Header.Participant;
        foreach (var line in lines)
        {
            var answer = new Record(history[file.LayoutsId][LayoutNames.Confirmation], line.Text);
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
