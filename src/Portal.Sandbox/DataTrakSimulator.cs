using Portal.DataTrak.Aip;
using Portal.Sandbox.Aip;
using Portal.Sandbox.Masters;
using Portal.Validation.Identifiers;

namespace Portal.Sandbox;

/// <summary>The records that one firm has sent in one file.</summary>
internal sealed record Submission(ParticipantNumber Firm, IReadOnlyList<Line> Lines);

/// <summary>Plays DataTrak: checks each file's envelope, confirms or refuses it, and passes none on twice.</summary>
internal sealed class DataTrakSimulator(CycleContext context, string sysId, string aipSysId)
{
    /// <summary>Hands AIP its files, and gives those that are for ACATS.</summary>
    public List<Submission> Take(IEnumerable<FileInfo> files)
    {
        var taken = new List<Submission>();
        foreach (var file in files)
        {
            using var stream = file.OpenRead();
            context.Storage.Take(file);
            if (DocumentZip.IsZip(stream))
            {
                new AipSimulator(context).TakeZip(file.Name, stream);
            }
            else if (Open(stream) is var (envelope, lines))
            {
                var submission = new Submission(envelope.Participant, lines);
                if (envelope.SysId == aipSysId)
                {
                    new AipSimulator(context).TakeAnswers(submission);
                }
                else
                {
                    taken.Add(submission);
                }
            }
        }

        return taken;
    }

    private (Envelope, List<Line>)? Open(Stream stream)
    {
        var reader = new RecordReader(stream);
        var header = new Record(
            context.Layouts[LayoutNames.DataTrakHeader],
            Envelope.IsHeader(reader.Head) ? reader.Head : ""
        );
        var lines = new List<Line>();
        try
        {
            using var file = new InputFile(context.Layouts, reader);
            lines.AddRange(file.Records());
            var (result, reason) = Judge(file);
            Confirm(header, result, reason, lines.Count);
            return result == ConfirmationResults.Accepted ? (file.Envelope, lines) : null;
        }
        catch (BadFileException bad)
        {
            Confirm(header, ConfirmationResults.Refused, bad.Message, lines.Count);
            return null;
        }
    }

    private (string Result, string Reason) Judge(InputFile file)
    {
        var envelope = file.Envelope;
        if ((file.Fault?.ToString() ?? Refusal(envelope)) is { } fault)
        {
            return (ConfirmationResults.Refused, fault);
        }

        var isNew = context.State.Batches.Add(
            $"{envelope.Originator} {envelope.Participant} {envelope.SysId} {envelope.Batch}"
        );
        return isNew
            ? (ConfirmationResults.Accepted, "")
            : (ConfirmationResults.Duplicate, "This batch number has already been processed today.");
    }

    private string? Refusal(Envelope envelope)
    {
        if (envelope.SysId != sysId && envelope.SysId != aipSysId)
        {
            return $"The SYSID {envelope.SysId} is not known.";
        }

        if (MasterFiles.Member(envelope.Participant) is null)
        {
            return "The sub-originator is not a participant.";
        }

        return envelope.Date != context.Date
            ? $"The header's date is {MessageText.Date(envelope.Date)}, "
                + $"but the processing date is {MessageText.Date(context.Date)}."
            : null;
    }

    // Whatever can be read of a broken header goes back, so that the sender can tell which file is meant.
    private void Confirm(Record header, string result, string reason, int count)
    {
        string Plain(FieldKey key) => header[key].All(char.IsAsciiLetterOrDigit) ? header[key] : "";

        var layout = context.Layouts[LayoutNames.Confirmation];
        var given = new ParticipantNumber(header[EnvelopeKeys.SubOriginator]);
        var firm = given.IsWellFormed ? given : ParticipantNumber.Unknown;
        var room = layout.Runs(ConfirmationKeys.Reason)[0].Length;
        var record = Record.Write(
            layout,
            (ConfirmationKeys.Originator, Plain(EnvelopeKeys.Originator)),
            (ConfirmationKeys.SubOriginator, firm),
            (ConfirmationKeys.SysId, Plain(EnvelopeKeys.SysId)),
            (ConfirmationKeys.Date, header.Date(EnvelopeKeys.Date)),
            (ConfirmationKeys.Batch, header.Number(EnvelopeKeys.Batch)),
            (ConfirmationKeys.Result, result),
            (ConfirmationKeys.Count, count),
            (ConfirmationKeys.Reason, reason.Length > room ? reason[..(room - 3)] + "..." : reason)
        );
        context.Send(firm, OutputKind.Confirmation, record.Text);
    }
}
