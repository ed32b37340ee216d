using Portal.DataTrak.Aip;
using Portal.Sandbox.Aip;
using Portal.Sandbox.Masters;

namespace Portal.Sandbox;

/// <summary>The records that one firm has sent in one file.</summary>
internal sealed record Submission(string Firm, IReadOnlyList<Line> Lines);

/// <summary>Plays DataTrak: checks each file's envelope, confirms or refuses it, and passes none on twice.</summary>
internal sealed class DataTrakDesk(Run run, string sysId, string aipSysId)
{
    /// <summary>Hands AIP its files, and gives those that are for ACATS.</summary>
    public List<Submission> Take(IEnumerable<FileInfo> files)
    {
        var taken = new List<Submission>();
        foreach (var file in files)
        {
            using var stream = file.OpenRead();
            run.Shelf.Take(file);
            if (DocumentZip.IsZip(stream))
            {
                new AipDesk(run).TakeZip(file.Name, stream);
            }
            else if (Open(stream) is var (envelope, lines))
            {
                (envelope.SysId == aipSysId ? new AipDesk(run).TakeAnswers : (Action<Submission>)taken.Add)(new Submission(envelope.Participant, lines));
            }
        }

        return taken;
    }

    private (Envelope, List<Line>)? Open(Stream stream)
    {
        var reader = new RecordReader(stream);
        var (header, lines) = (new Record(run.Layouts["datatrak-header"], Envelope.IsHeader(reader.Head) ? reader.Head : ""), new List<Line>());
        try
        {
            using var file = new InputFile(run.Layouts, reader);
            lines.AddRange(file.Records());
            var envelope = file.Envelope;
            var key = $"{envelope.Originator} {envelope.Participant} {envelope.SysId} {envelope.Batch}";
            var (result, reason) = (file.Fault?.ToString() ?? Refusal(envelope)) is { } fault ? ("R", fault)
                : run.Books.Batches.Add(key) ? ("A", "")
                : ("D", "This batch number has already been processed today.");
            Confirm(header, result, reason, lines.Count);
            return result == "A" ? (envelope, lines) : null;
        }
        catch (BadFileException bad)
        {
            Confirm(header, "R", bad.Message, lines.Count);
            return null;
        }
    }

    private string? Refusal(Envelope envelope) =>
        envelope.SysId != sysId && envelope.SysId != aipSysId ? $"The SYSID {envelope.SysId} is not known."
        : MasterFiles.Member(envelope.Participant) is null ? "The sub-originator is not a participant."
        : envelope.Date != run.Date ? $"The header's date is {Words.Date(envelope.Date)}, but the processing date is {Words.Date(run.Date)}."
        : null;

    // Whatever can be read of a broken header goes back, so that the sender can tell which file is meant.
    private void Confirm(Record header, string result, string reason, int count)
    {
        var layout = run.Layouts["confirmation"];
        string Plain(string key) => header[key].All(char.IsAsciiLetterOrDigit) ? header[key] : "";
        var firm = header["SubOriginator"] is { Length: 4 } given && given.All(char.IsAsciiDigit) ? given : "0000";
        run.Send(firm, OutputKind.Confirmation, Record.Write(
            layout,
            ("Originator", Plain("Originator")), ("SubOriginator", firm), ("SysId", Plain("SysId")), ("Date", header.Date("Date")), ("Batch", header.Number("Batch")),
            ("Result", result), ("Count", count), ("Reason", reason.Length > layout.Runs("Reason")[0].Length ? reason[..(layout.Runs("Reason")[0].Length - 3)] + "..." : reason)).Text);
    }
}
