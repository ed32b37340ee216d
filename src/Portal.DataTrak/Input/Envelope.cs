using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Identifiers;

namespace Portal.DataTrak.Input;

/// <summary>The DataTrak header and trailer around a batch.</summary>
/// <param name="Originator">The firm, or its service bureau.</param>
internal sealed record Envelope(
    string SysId,
    string Originator,
    ParticipantNumber Participant,
    DateOnly Date,
    int Batch,
    string Description = Envelope.AcatsInput
)
{
    public const string AcatsInput = "ACATS INPUT";
    public const string SandboxSysId = "49999";
    public const int LastBatchNumber = 999;

    public bool IsLastOfDay { get; init; }

    public static bool IsHeader(ReadOnlySpan<char> text) => text.StartsWith("HDR.S");

    public static bool IsTrailer(ReadOnlySpan<char> text) => text.StartsWith("END.S");

    /// <exception cref="BadFileException">The line is not a sound header.</exception>
    public static Envelope Read(LayoutSet layouts, Line line)
    {
        var header = new Record(layouts[LayoutNames.DataTrakHeader], line.Text);
        if (!IsHeader(line.Text))
        {
            throw new BadFileException(line.Number, "The file does not start with a DataTrak header (HDR.S).");
        }

        if (HeaderFaults(header, line.Number).FirstOrDefault() is { } fault)
        {
            throw new BadFileException(fault);
        }

        if (
            header.Date(EnvelopeKeys.Date) is not { } date
            || header.Number(EnvelopeKeys.Batch) is not (> 0 and var batch)
        )
        {
            throw new BadFileException(line.Number, "The header needs a submission date and a batch number from 001.");
        }

        var participant = new ParticipantNumber(header[EnvelopeKeys.SubOriginator]);
        return new Envelope(
            header[EnvelopeKeys.SysId],
            header[EnvelopeKeys.Originator],
            participant,
            date,
            batch,
            header[EnvelopeKeys.Description]
        )
        {
            IsLastOfDay = header[EnvelopeKeys.LastBatch] == "Y",
        };
    }

    /// <summary>
    /// The faults of an input or output header. The 80-byte form has a space where the variable one has *.
    /// </summary>
    public static IEnumerable<Fault> HeaderFaults(Record header, int line)
    {
        var mark = header.Layout.Runs(EnvelopeKeys.VariableForm).FirstOrDefault();
        var isBlank = mark is not null && !mark.In(header.Text).ContainsAnyExcept(' ');
        return header.Faults(line).Where(fault => !isBlank || fault.Column != mark!.Start + 1);
    }

    /// <summary>The SYSID of a DataTrak file whose records are not ACATS's; null for any other file.</summary>
    public static string? OtherServiceOf(string head)
    {
        const int SysIdStart = 5;
        const int HeaderLength = 80;
        var text = head.TrimStart();
        var lines = text.Split(
            ['\r', '\n', '\u0085'],
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        var records = (lines.Length > 1 ? lines[1..] : [text[Math.Min(text.Length, HeaderLength)..]])
            .Where(line => line != "" && !IsTrailer(line))
            .ToList();
        var holdsAcats = records.Count == 0 || records.Exists(StartsAcatsRecord);
        return IsHeader(text) && !holdsAcats
            ? MessageText.Printable(text.PadRight(10).Substring(SysIdStart, 5), '?')
            : null;
    }

    public static string DescribeOtherService(string sysId) =>
        $"This is another service's DataTrak file, with SYSID {sysId}. It holds no ACATS record.";

    public string Header(LayoutSet layouts) =>
        Start(layouts[LayoutNames.DataTrakHeader])
            .With(
                (EnvelopeKeys.Date, Date),
                (EnvelopeKeys.Description, Description),
                (EnvelopeKeys.LastBatch, IsLastOfDay ? "Y" : "N"),
                (EnvelopeKeys.Batch, Batch)
            )
            .Text;

    public string Trailer(LayoutSet layouts, int count) =>
        Start(layouts[LayoutNames.DataTrakTrailer]).With((EnvelopeKeys.Count, count)).Text;

    /// <summary>What is wrong with a trailer that should close this header after that many records, or null.</summary>
    public Fault? CheckTrailer(LayoutSet layouts, Line line, int count)
    {
        var trailer = new Record(layouts[LayoutNames.DataTrakTrailer], line.Text);
        if (trailer.Faults(line.Number).FirstOrDefault() is { } fault)
        {
            return fault;
        }

        if (
            (trailer[EnvelopeKeys.SysId], trailer[EnvelopeKeys.Originator], trailer[EnvelopeKeys.SubOriginator])
            != (SysId, Originator, Participant.Code)
        )
        {
            return new Fault(line.Number, "The trailer's SYSID or originators differ from the header's.");
        }

        return trailer.Number(EnvelopeKeys.Count) == count
            ? null
            : Fault.In(
                line.Number,
                trailer.Layout.Runs(EnvelopeKeys.Count)[0],
                $"is {trailer.Number(EnvelopeKeys.Count)}, but the file has {count} records"
            );
    }

    private static bool StartsAcatsRecord(string line) =>
        line.Length >= 3 && new RecordType(line[..2]).IsAcats && char.IsAsciiDigit(line[2]);

    private Record Start(Layout layout) =>
        Record.Write(
            layout,
            (EnvelopeKeys.SysId, SysId),
            (EnvelopeKeys.Originator, Originator),
            (EnvelopeKeys.SubOriginator, Participant)
        );
}
