using System.Globalization;
using Portal.DataTrak.Aip;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;

namespace Portal.Data.Inbox;

/// <summary>Reads a whole output file before anything of it is written, and while no lock is held.</summary>
internal sealed class OutputChecker(LayoutSet layouts, int layoutsId)
{
    private readonly RecordCheck _check = new(layouts);

    // The group of every record that names no transfer by number.
    private const long Unnumbered = -1;

    /// <param name="content">Must seek, and stay open while the result is used.</param>
    /// <param name="considers">The lines to apply.</param>
    /// <exception cref="BadFileException">The envelope is bad.</exception>
    public CheckedOutput Check(Stream content, Func<int, bool> considers)
    {
        using var file = Open(content);
        if (!RecordCheck.IsPlausible(file.Header.Date))
        {
            throw new BadFileException(file.HeaderLine.Number, $"The file's date {RecordCheck.OutOfRange}.");
        }

        var findings = new Findings();
        foreach (var line in file.Records())
        {
            findings.Records++;
            if (file.Kind != OutputKind.Report && considers(line.Number))
            {
                Look(file, line, findings);
            }
        }

        // Nearly every file is sound, so only one that has proved otherwise is searched.
        var held = findings.HasUnreadable ? new HoldFinder(layouts, _check).Find(content, considers) : [];
        findings.OverlongLines.RemoveAll(held.ContainsKey);
        var groups = findings.Groups.Gather(Lines(content));
        return new CheckedOutput(
            file.Header,
            file.Kind,
            findings.Records,
            NoticeOf(file, findings),
            held,
            groups,
            findings.Groups.LastStart,
            layoutsId
        );
    }

    public OutputFile Open(Stream content)
    {
        content.Position = 0;
        return new OutputFile(layouts, new RecordReader(content));
    }

    private static long KeyOf(string control) =>
        long.TryParse(control, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : Unnumbered;

    // AIP sends its answers in the same files as its orders, activity and profiles. They are applied all or none.
    private static void LookAtAip(Line line, Findings findings)
    {
        if (line.Fault is { } fault)
        {
            throw new BadFileException(fault);
        }

        if (AipRecords.TypeOf(line.Text) is not null && !AipRecords.IsAnswer(line.Text))
        {
            findings.OtherAipRecords++;
            return;
        }

        findings.Groups.Add(line.Number, Unnumbered);
    }

    private static string NoticeOf(OutputFile file, Findings findings)
    {
        List<string> notices = [];
        if (findings.OverlongLines is [var first, ..] overlong)
        {
            var others =
                overlong.Count > 1
                    ? $" The same holds for {MessageText.Count(overlong.Count - 1, "other record")}."
                    : "";
            notices.Add($"Line {first} {OutputRecord.LongerNotice}.{others}");
        }

        if (findings.OtherAipRecords > 0)
        {
            var records = MessageText.Count(findings.OtherAipRecords, "record");
            notices.Add($"{records} of AIP's other types changed nothing. The File Viewer shows them.");
        }

        if (!file.HasEnvelope && file.Trailer is null)
        {
            notices.Add("It has no application header or trailer, so it was not checked for being whole.");
        }

        return string.Join(' ', notices);
    }

    private void Look(OutputFile file, Line line, Findings findings)
    {
        if (file.Kind == OutputKind.AipRecords)
        {
            LookAtAip(line, findings);
        }
        else if (!RecordCheck.HoldsTransfers(file.Kind))
        {
            findings.HasUnreadable |= _check.FaultOf(file, line) is not null;
            var isAnswer = RecordCheck.HoldsAnswers(file.Kind);
            var control = isAnswer ? new Record(layouts[LayoutNames.Answer], line.Text)[AnswerKeys.ControlNumber] : "";
            findings.Groups.Add(line.Number, KeyOf(control));
        }
        else if (_check.TryRead(line, file.Header, out var record) is not null)
        {
            findings.HasUnreadable = true;
            findings.Groups.Add(line.Number, key: null);
        }
        else
        {
            findings.Groups.Add(line.Number, KeyOf(record.ControlNumber));
            if (record.IsLongerThanLayout)
            {
                findings.OverlongLines.Add(line.Number);
            }
        }
    }

    private IEnumerable<Line> Lines(Stream content)
    {
        using var file = Open(content);
        foreach (var line in file.Records())
        {
            yield return line;
        }
    }

    private sealed class Findings
    {
        public LineGroups Groups { get; } = new();

        public List<int> OverlongLines { get; } = [];

        public int Records { get; set; }

        public int OtherAipRecords { get; set; }

        public bool HasUnreadable { get; set; }
    }
}
