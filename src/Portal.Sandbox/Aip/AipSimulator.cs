using Portal.DataTrak.Aip;
using Portal.Sandbox.Masters;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Sandbox.Aip;

/// <summary>
/// Plays AIP's document transfer: edits zips and answers, delivers what passes, and returns what does not.
/// </summary>
internal sealed class AipSimulator(CycleContext context)
{
    public const string Fund = "00009003";
    public const string Security = "0000900300000001";
    public const string Series = "0000900300000002";

    private const string OutputProduct = "02983918";

    /// <summary>The members that are set up for documents. Bank 0124 is not.</summary>
    private static readonly string[] SetUp = ["00000122", "00000123", Fund];

    private readonly AipRecords _records = new(context.Layouts, context.Rulebook);

    /// <param name="name">
    /// A zip has no header, so its name is all that says who sent it when its manifest does not.
    /// </param>
    public void TakeZip(string name, Stream stream)
    {
        var named = SenderIn(name);
        try
        {
            using var zip = new DocumentZip(stream, _records);
            zip.Documents.ForEach(document => Take(document, named));
            foreach (var fault in zip.Faults.DistinctBy(fault => fault.Code))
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
        foreach (
            var record in file.Lines.Select(line => new Record(
                _records.Answer,
                Acats.OutputRecordWriter.Echo(line.Text)
            ))
        )
        {
            var sent = context.State.Documents.GetValueOrDefault(record[ManifestFields.ControlNumber]);
            (FieldKey Key, bool IsWrong)[] checks =
            [
                (
                    AipKeys.Sender,
                    record[AipKeys.Sender] != file.Firm.AipMember
                        || (sent is not null && sent.Recipient != record[AipKeys.Sender])
                ),
                (ManifestFields.ControlNumber, sent is null),
                (ManifestFields.Version, record.Number(ManifestFields.Version) > sent?.Version),
            ];
            var codes = Codes(record, checks);
            var isRejected = codes.Count > 0;
            var length = _records.Answer.Length;
            var passedOn = isRejected ? AipRecords.Rejected(record.With((InputKeys.Length, length)), codes) : record;
            var firm = isRejected ? file.Firm : ParticipantNumber.OfAipMember(record[ManifestFields.Recipient]);
            context.Send(firm, OutputKind.AipRecords, passedOn.Text.PadRight(length)[..length]);
        }
    }

    /// <summary>Enters a document in the state, and sends it on alone in a zip of its own.</summary>
    public void Deliver(Record record, Func<Stream> pdf)
    {
        context.State.Documents[record[ManifestFields.ControlNumber]] = new SentDocument(
            record[ManifestFields.Recipient],
            record.Number(ManifestFields.Version)!.Value
        );
        Write(ParticipantNumber.OfAipMember(record[ManifestFields.Recipient]), record, pdf);
    }

    private static ParticipantNumber SenderOf(Record? record)
    {
        var sender = record?[AipKeys.Sender] ?? "";
        return sender.Length == 8 && sender.All(char.IsAsciiDigit)
            ? new ParticipantNumber(sender[4..])
            : ParticipantNumber.Unknown;
    }

    // A part of the name such as S0123.
    private static ParticipantNumber? SenderIn(string fileName) =>
        fileName
            .Split('.')
            .Where(part => part.StartsWith('S'))
            .Select(part => new ParticipantNumber(part[1..]))
            .Where(firm => firm.IsWellFormed)
            .Cast<ParticipantNumber?>()
            .FirstOrDefault();

    private Record Blank(ParticipantNumber? firm) =>
        Record.Write(
            _records.Manifest,
            (InputKeys.Length, _records.Manifest.Length),
            (InputKeys.Type, RecordType.AipManifest),
            (AipKeys.Sender, firm)
        );

    private void Take(ZippedDocument document, ParticipantNumber? submitter)
    {
        var record = document.Record with { Text = Acats.OutputRecordWriter.Echo(document.Record.Text) };
        var earlier = context.State.Documents.GetValueOrDefault(record[ManifestFields.ControlNumber]);
        var isResubmission = record[ManifestFields.TransactionType] == AipCodes.Resubmission;
        (FieldKey Key, bool IsWrong)[] checks =
        [
            (ManifestFields.ControlNumber, isResubmission == earlier is null),
            (
                ManifestFields.Version,
                isResubmission
                    ? earlier is not null && record.Number(ManifestFields.Version) != earlier.Version + 1
                    : record[ManifestFields.Version] != AipCodes.FirstVersion
            ),
        ];
        Func<Stream>? pdf = document.Pdf is null ? null : document.Pdf.Open;
        if (Codes(record, checks).Union(document.Faults.Select(fault => fault.Code)).ToList() is { Count: > 0 } codes)
        {
            Return(submitter ?? SenderOf(record), record, codes, pdf);
            return;
        }

        Deliver(record, pdf!);
        if (record[ManifestFields.Recipient] == Fund)
        {
            new AutomaticFund(context, this, _records).Receive(record);
        }
    }

    private List<string> Codes(Record record, (FieldKey Key, bool IsWrong)[] checks)
    {
        (FieldKey Key, bool IsWrong)[] common =
        [
            (AipKeys.Sender, !SetUp.Contains(record[AipKeys.Sender])),
            (ManifestFields.Recipient, !SetUp.Contains(record[ManifestFields.Recipient])),
            (ManifestFields.SecurityIssue, record[ManifestFields.SecurityIssue] is not ("" or Security)),
            (ManifestFields.SeriesIssue, record[ManifestFields.SeriesIssue] is not ("" or Series)),
        ];
        var failed = common
            .Concat(checks)
            .Where(each => each.IsWrong)
            .Select(each => AipRecords.Fault(record, each.Key));
        return [.. _records.Edit(record).Concat(failed).Select(fault => fault.Code).Distinct()];
    }

    private void Return(ParticipantNumber firm, Record record, IEnumerable<string> codes, Func<Stream>? pdf) =>
        Write(firm, AipRecords.Rejected(record, codes), pdf);

    private void Write(ParticipantNumber firm, Record record, Func<Stream>? pdf)
    {
        if (!MasterFiles.IsAutomatic(firm))
        {
            using var file = context.Storage.Create(
                new OutputHeader(OutputProduct, "", firm, context.Date, context.Cycle.Number).FileName
            );
            DocumentZip.Write(file, [(record, _records.Decode(record).Manifest.PdfName, pdf)]);
        }
    }
}
