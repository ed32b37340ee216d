using Portal.DataTrak.Aip;
using Portal.Sandbox.Masters;
using Portal.Validation.Sections;

namespace Portal.Sandbox.Aip;

/// <summary>Plays AIP's document transfer: edits zips and answers, delivers what passes, and returns what does not.</summary>
internal sealed class AipDesk(Run run)
{
    public const string Fund = "00009003";
    public const string Security = "0000900300000001";
    public const string Series = "0000900300000002";

    private const string OutputProduct = "02983918";

    /// <summary>The members that are set up for documents. Bank 0124 is not.</summary>
    private static readonly string[] SetUp = ["00000122", "00000123", Fund];

    private readonly AipRecords _records = new(run.Layouts, run.Rulebook);

    /// <param name="name">A zip has no header, so its name is all that says who sent it when its manifest does not.</param>
    public void TakeZip(string name, Stream stream)
    {
        var named = name.Split('.').Where(part => part is ['S', _, _, _, _]).Select(part => part[1..]).FirstOrDefault(part => part.All(char.IsAsciiDigit));
        try
        {
            using var zip = new DocumentZip(stream, _records);
            zip.Documents.ForEach(document => Take(document, named));
            foreach (var fault in zip.Faults.Distinct())
            {
                Return(named ?? SenderOf(zip.Documents.FirstOrDefault()?.Record), Blank(named), [fault.Code], null);
            }
        }
        catch (BadFileException)
        {
            Return(named ?? SenderOf(null), Blank(named), ["0643"], null);
        }
    }

    public void TakeAnswers(Submission file)
    {
        foreach (var record in file.Lines.Select(line => new Record(_records.Answer, Acats.Reporter.Echo(line.Text))))
        {
            var sent = run.Books.Documents.GetValueOrDefault(record["Manifest.ControlNumber"]);
            (string Key, bool IsWrong)[] checks =
            [
                ("Record.Sender", record["Record.Sender"] != ManifestSection.MemberNumber(file.Firm) || (sent is not null && sent.Recipient != record["Record.Sender"])),
                ("Manifest.ControlNumber", sent is null),
                ("Manifest.Version", record.Number("Manifest.Version") > sent?.Version),
            ];
            var codes = Codes(record, checks);
            run.Send(codes.Count > 0 ? file.Firm : AipRecords.Participant(record["Manifest.Recipient"]), OutputKind.AipRecords,
                (codes.Count > 0 ? AipRecords.Rejected(record.With(("Record.Length", _records.Answer.Length)), codes) : record).Text.PadRight(_records.Answer.Length)[.._records.Answer.Length]);
        }
    }

    /// <summary>Enters a document in the books, and sends it on alone in a zip of its own.</summary>
    public void Deliver(Record record, Func<Stream> pdf)
    {
        run.Books.Documents[record["Manifest.ControlNumber"]] = new SentDocument(record["Manifest.Recipient"], record.Number("Manifest.Version")!.Value);
        Write(AipRecords.Participant(record["Manifest.Recipient"]), record, pdf);
    }

    private static string SenderOf(Record? record) => record?["Record.Sender"] is { Length: 8 } sender && sender.All(char.IsAsciiDigit) ? sender[4..] : "0000";

    private Record Blank(string? firm) => Record.Write(_records.Manifest, ("Record.Length", _records.Manifest.Length), ("Record.Type", "799"), ("Record.Sender", firm));

    private void Take(ZippedDocument document, string? submitter)
    {
        var record = document.Record with { Text = Acats.Reporter.Echo(document.Record.Text) };
        var (earlier, isResubmission) = (run.Books.Documents.GetValueOrDefault(record["Manifest.ControlNumber"]), record["Manifest.TransactionType"] == "06");
        (string Key, bool IsWrong)[] checks =
        [
            ("Manifest.ControlNumber", isResubmission == earlier is null),
            ("Manifest.Version", isResubmission ? earlier is not null && record.Number("Manifest.Version") != earlier.Version + 1 : record["Manifest.Version"] != "01"),
        ];
        Func<Stream>? pdf = document.Pdf is null ? null : document.Pdf.Open;
        if (Codes(record, checks).Union(document.Faults.Select(fault => fault.Code)).ToList() is { Count: > 0 } codes)
        {
            Return(submitter ?? SenderOf(record), record, codes, pdf);
            return;
        }

        Deliver(record, pdf!);
        if (record["Manifest.Recipient"] == Fund)
        {
            new AutomaticFund(run, this, _records).Receive(record);
        }
    }

    private List<string> Codes(Record record, (string Key, bool IsWrong)[] checks)
    {
        (string Key, bool IsWrong)[] common =
        [
            ("Record.Sender", !SetUp.Contains(record["Record.Sender"])),
            ("Manifest.Recipient", !SetUp.Contains(record["Manifest.Recipient"])),
            ("Manifest.SecurityIssue", record["Manifest.SecurityIssue"] is not ("" or Security)),
            ("Manifest.SeriesIssue", record["Manifest.SeriesIssue"] is not ("" or Series)),
        ];
        return [.. _records.Edit(record).Concat(common.Concat(checks).Where(each => each.IsWrong).Select(each => AipRecords.Fault(record, each.Key))).Select(fault => fault.Code).Distinct()];
    }

    private void Return(string firm, Record record, IEnumerable<string> codes, Func<Stream>? pdf) => Write(firm, AipRecords.Rejected(record, codes), pdf);

    private void Write(string firm, Record record, Func<Stream>? pdf)
    {
        if (!MasterFiles.IsAutomatic(firm))
        {
            using var file = run.Shelf.Create(new OutputHeader(OutputProduct, "", firm, run.Date, run.Cycle.Number).FileName);
            DocumentZip.Write(file, [(record, _records.Decode(record).Manifest.PdfName, pdf)]);
        }
    }
}
