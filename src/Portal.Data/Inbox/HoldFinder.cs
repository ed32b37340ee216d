using System.Text.RegularExpressions;
using Portal.DataTrak.FixedForm;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Data.Inbox;

/// <summary>Finds a file's unreadable records, and with them the other records of their transfers.</summary>
internal sealed partial class HoldFinder(LayoutSet layouts, RecordCheck check)
{
    /// <summary>The records to hold, by line.</summary>
    /// <param name="content">The file, which must seek.</param>
    /// <param name="considers">The lines to look at.</param>
    /// <exception cref="BadFileException">The envelope is bad.</exception>
    public Dictionary<int, HeldRecord> Find(Stream content, Func<int, bool> considers)
    {
        var held = new Dictionary<int, HeldRecord>();
        var transfers = new HashSet<string>();
        foreach (var (file, line) in Lines(content, considers))
        {
            if (check.FaultOf(file, line) is { } fault)
            {
                var controls = ControlNumbersOf(file, line);
                held[line.Number] = Hold(file, line, controls.FirstOrDefault() ?? "", fault.ToString());
                transfers.UnionWith(RecordCheck.HoldsTransfers(file.Kind) ? controls : []);
            }
        }

        foreach (var (file, line) in transfers.Count == 0 ? [] : Lines(content, considers))
        {
            if (!held.ContainsKey(line.Number) && ControlNumbersOf(file, line).Find(transfers.Contains) is { } control)
            {
                held[line.Number] = Hold(file, line, control, cause: "");
            }
        }

        return held;
    }

    private static HeldRecord Hold(OutputFile file, Line line, string control, string cause) =>
        new()
        {
            Line = line.Number,
            Participant = file.Header.Participant,
            ControlNumber = control,
            Cause = MessageText.Within(MessageText.Printable(cause, '?'), HeldRecord.LongestCause),
        };

    // The year, the day of the year, and a sequence.
    [GeneratedRegex(@"^(19|20)[0-9]{2}[0-3][0-9]{9}\z")]
    private static partial Regex LikelyControlNumber();

    private IEnumerable<(OutputFile File, Line Line)> Lines(Stream content, Func<int, bool> considers)
    {
        content.Position = 0;
        using var file = new OutputFile(layouts, new RecordReader(content));
        foreach (var line in file.Records().Where(line => considers(line.Number)))
        {
            yield return (file, line);
        }
    }

    // A record says its control number twice. If damage has made the two differ, either may be the true one.
    private List<string> ControlNumbersOf(OutputFile file, Line line)
    {
        IEnumerable<string> candidates = file.Kind switch
        {
            OutputKind.Confirmation => [],
            _ when RecordCheck.HoldsAnswers(file.Kind) =>
            [
                new Record(layouts[LayoutNames.Answer], line.Text)[AnswerKeys.ControlNumber],
            ],
            _ when OutputRecord.TryRead(layouts, line, out var record) is null =>
            [
                record.ControlNumber,
                record.Body.ControlNumber,
            ],
            _ => InDamaged(file, line),
        };
        return [.. candidates.Where(control => LikelyControlNumber().IsMatch(control)).Distinct()];
    }

    private IEnumerable<string> InDamaged(OutputFile file, Line line)
    {
        if (line is { Parts: { } parts, Fault: not null })
        {
            var first = new Record(layouts[FixedRecords.OutputPrefix], parts[0])[PrefixKeys.ControlNumber];
            var body = layouts[FixedRecords.Prefix + RecordType.Asset];
            var fromBody = parts
                .Where(part => part is [_, _, _, _, '0', '2' or '3', ..])
                .Select(part => new Record(body, part)[TransferFields.ControlNumber]);
            return LikelyControlNumber().IsMatch(first) ? [first] : fromBody;
        }

        var isPosition = file.Kind is not (OutputKind.Multicycle or OutputKind.EndOfDay);
        return
        [
            new Record(
                layouts[isPosition ? LayoutNames.Position : LayoutNames.TransactionPrefix(RecordType.Transfer)],
                line.Text
            )[PrefixKeys.ControlNumber],
        ];
    }
}
