using Portal.Data.Aip;
using Portal.Data.Batches;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;

namespace Portal.Data.Inbox;

/// <summary>Streams an output file into the ledger and the batches, in the caller's transaction.</summary>
internal sealed class OutputApplier(LayoutSet layouts, CodeLists lists, Vault vault, Schedule schedule, Duties duties, AipApplier aip)
{
    private const int RecordsAtOnce = 2000;

    /// <summary>Gives the number of records.</summary>
    /// <exception cref="BadFileException">At the first fault; the caller must then roll back.</exception>
    public async Task<int> ApplyAsync(PortalDb db, OutputFile file)
    {
        var (firm, count) = (file.Header.Participant, 0);
        var bookkeeper = new Bookkeeper(firm, vault, schedule);
        foreach (var lines in file.Records().Chunk(RecordsAtOnce))
        {
            count += lines.Length;
            await (file.Kind switch
            {
                OutputKind.Report => Task.CompletedTask,
                OutputKind.AipRecords => aip.AnswerAsync(db, firm, lines),
                OutputKind.Confirmation => ConfirmAsync(db, firm, lines),
                OutputKind.FundStatistics or OutputKind.InsuranceStatistics or OutputKind.InterfaceRejects => AnswerAsync(db, file, lines),
                _ => PostAsync(db, file, bookkeeper, lines),
            });
        }

        return count;
    }

    private async Task PostAsync(PortalDb db, OutputFile file, Bookkeeper bookkeeper, Line[] lines)
    {
        var firm = file.Header.Participant;
        var records = Array.ConvertAll(lines, line => Believed(line, firm));
        var dates = records.Select(record => record.Prefix.Date("Date")!.Value).Distinct().ToList();
        var page = new LedgerPage(db, firm, duties);
        await page.LoadAsync([.. records.Select(record => record.Prefix["ControlNumber"]).Distinct()], dates.Min(), dates.Max());
        var news = new List<(Posting, OutputRecord)>();
        foreach (var record in records)
        {
            if (bookkeeper.Apply(page, record, file.Kind == OutputKind.Settlement) is { } posting)
            {
                news.Add((posting, record));
            }
        }

        await new ItemMatcher(db, firm, lists).MatchAsync(news);
        await page.SaveAsync();
    }

    private OutputRecord Believed(Line line, string firm)
    {
        var record = OutputRecord.Read(layouts, Printable(line));
        if (record.FirstFault(line.Number) is { } fault)
        {
            throw new BadFileException(fault);
        }

        var isParty = record.Action == SystemAction.Rejected || record.Body["Transfer.Receiver"] == firm || record.Body["Transfer.Deliverer"] == firm;
        return record.Prefix["Participant"] == firm && isParty ? record : throw new BadFileException(line.Number, $"The record is for another firm than the header's {firm}.");
    }

    // PostgreSQL cannot hold a NUL, and no record has a use for one.
    private static Line Printable(Line line) => line.Text.IndexOf('\0', StringComparison.Ordinal) is >= 0 and var at
        ? throw new BadFileException(new Fault(line.Number, "The record has a NUL byte.", at + 1))
        : line;

    private Record Sound(string layout, Line line, params string[] needed)
    {
        var record = new Record(layouts[layout], Printable(line).Text);
        var fault = record.Faults(line.Number).FirstOrDefault()
            ?? needed.Where(key => record[key] == "").Select(key => Fault.In(line.Number, record.Layout.Runs(key)[0], "is blank")).FirstOrDefault();
        return fault is null ? record : throw new BadFileException(fault);
    }

    private async Task AnswerAsync(PortalDb db, OutputFile file, Line[] lines)
    {
        var header = file.Header;
        var answers = Array.ConvertAll(lines, line => Sound("answer", line, "ControlNumber", "Sequence", "Answer"));
        var page = new LedgerPage(db, header.Participant, duties);
        await page.LoadAsync([.. answers.Select(answer => answer["ControlNumber"]).Distinct()], header.Date, header.Date);
        foreach (var answer in answers)
        {
            Bookkeeper.Answer(page, file.Kind, answer, Stamps.Of(header.Date, header.Cycle == 0 ? Stamps.EveningCycle : header.Cycle), page.Find(answer["ControlNumber"])?.IsReceiver != false);
        }

        await page.SaveAsync();
    }

    // A repeat that DataTrak did not process again says that the first copy arrived. Once confirmed, a batch stays so.
    private async Task ConfirmAsync(PortalDb db, string firm, Line[] lines)
    {
        foreach (var line in lines)
        {
            var answer = Sound("confirmation", line, "Result");
            var (originator, sysId, date, number) = (answer["Originator"], answer["SysId"], answer.Date("Date"), answer.Number("Batch"));
            var (state, note) = answer["Result"] switch
            {
                "A" or "D" => (BatchState.Confirmed, ""),
                "R" => (BatchState.Refused, $"DataTrak refused the file: {answer["Reason"]}"),
                _ => throw new BadFileException(Fault.In(line.Number, answer.Layout.Runs("Result")[0], "must be A, R or D")),
            };
            await db.Batches
                .Where(batch => batch.Participant == firm && batch.SysId == sysId && batch.Date == date && batch.Originator == originator && batch.Number == number)
                .Where(batch => state == BatchState.Confirmed || (batch.State != BatchState.Confirmed && batch.State != BatchState.Withdrawn))
                .ExecuteUpdateAsync(set => set.SetProperty(batch => batch.State, state).SetProperty(batch => batch.StateNote, note));
        }
    }
}
