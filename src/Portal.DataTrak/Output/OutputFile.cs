using Portal.DataTrak.FixedForm;
using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Identifiers;

namespace Portal.DataTrak.Output;

/// <summary>Streams the records of an output file of either form, and holds it to its header and trailer.</summary>
internal sealed class OutputFile : IDisposable
{
    // What the file is, is told from this many lines, so that one damaged line does not decide it.
    private const int LinesLookedAt = 32;

    private readonly LayoutSet _layouts;
    private readonly IEnumerator<Line> _lines;
    private readonly Queue<Line> _ahead = [];
    private bool _measuresFixed;
    private int _lineCount;
    private int _lastLine;

    /// <exception cref="BadFileException">It is not an output file.</exception>
    public OutputFile(LayoutSet layouts, RecordReader reader)
    {
        _layouts = layouts;
        RefuseInput(reader.Head);
        _lines = reader.Read(LengthOf).GetEnumerator();
        var first = _lines.MoveNext() ? _lines.Current : throw new BadFileException(1, "The file is empty.");
        if (first.Text.StartsWith("1TRANS", StringComparison.Ordinal))
        {
            AutoRoute = first;
            const string Cause = "The file ends after its AutoRoute header, so it may have been cut short.";
            first = _lines.MoveNext() ? _lines.Current : throw new BadFileException(first.Number, Cause);
        }

        HeaderLine = first;
        HasEnvelope = !FixedLines.StartsOutput(first.Text);
        Header = HasEnvelope ? ReadHeader(first) : HeaderOfRecord(first);
        if (!HasEnvelope)
        {
            _ahead.Enqueue(first);
        }

        while (_ahead.Count < LinesLookedAt && _lines.MoveNext())
        {
            _ahead.Enqueue(_lines.Current);
        }

        var records = _ahead.TakeWhile(line => !IsTrailer(line.Text)).ToList();
        Kind = KindOf(records);
        IsFixedForm = Kind is OutputKind.Multicycle or OutputKind.EndOfDay && LookLikeFixedForm(records);
    }

    public Line? AutoRoute { get; }

    /// <summary>Without one, nothing shows whether the file is whole.</summary>
    public bool HasEnvelope { get; }

    public bool IsFixedForm { get; }

    /// <summary>The header, or the first record of a file that has none.</summary>
    public Line HeaderLine { get; }

    public OutputHeader Header { get; }

    public OutputKind Kind { get; }

    /// <summary>Known once <see cref="Records"/> has reached it.</summary>
    public Line? Trailer { get; private set; }

    public static bool Starts(ReadOnlySpan<char> head)
    {
        // An AutoRoute header has 80 or 133 bytes.
        var start = head.StartsWith("1TRANS") ? head[..Math.Min(head.Length, 145)] : head[..Math.Min(head.Length, 6)];
        if (head is not ['1', ..])
        {
            return StartsHeaderOrRecord(start);
        }

        for (var offset = 0; offset < start.Length; offset++)
        {
            if (StartsHeaderOrRecord(start[offset..]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Every record, in the variable form. One that is not of the file's kind comes with its fault.</summary>
    /// <exception cref="BadFileException">The trailer is missing, miscounted or not last.</exception>
    public IEnumerable<Line> Records()
    {
        var count = 0;
        foreach (var line in IsFixedForm ? new FixedRecords(_layouts).ReadOutput(Lines()) : Lines())
        {
            count++;
            var isOfKind = Kind == OutputKind.Report || line.Text[0] == (char)Kind;
            var cause = isOfKind
                ? null
                : $"The record does not start with {(char)Kind}, as the others in this file do.";
            yield return cause is null ? line : line with { Fault = new Fault(line.Number, cause, 1) };
        }

        if (HasEnvelope || Trailer is not null)
        {
            CheckTrailer(count);
        }
    }

    public void Dispose() => _lines.Dispose();

    private static bool StartsHeaderOrRecord(ReadOnlySpan<char> text) =>
        text.StartsWith("H0061") || FixedLines.StartsOutput(text);

    private static bool LookLikeFixedForm(List<Line> lines)
    {
        var shortLines = lines.Count(line => line.Text.AsSpan().TrimEnd(' ').Length <= Layout.LineLength);
        var hasSecondLine = lines.Exists(line => FixedLines.LogicalOf(line.Text) == 2);
        return shortLines * 2 > lines.Count && hasSecondLine;
    }

    private static bool IsTrailer(string text) => text.StartsWith("T0070", StringComparison.Ordinal);

    private static void RefuseInput(string head)
    {
        if (Envelope.OtherServiceOf(head) is { } sysId)
        {
            throw new BadFileException(1, Envelope.DescribeOtherService(sysId));
        }

        if (Envelope.IsHeader(head.AsSpan().TrimStart()) || FixedLines.StartsInput(head))
        {
            throw new BadFileException(1, "This is ACATS input, not output. To send its records, use Import.");
        }
    }

    private Line? Next()
    {
        if (_ahead.TryDequeue(out var line))
        {
            return line;
        }

        return _lines.MoveNext() ? _lines.Current : null;
    }

    private IEnumerable<Line> Lines()
    {
        _lastLine = HeaderLine.Number;
        while (Next() is { } line)
        {
            if (IsTrailer(line.Text))
            {
                Trailer = line;
                yield break;
            }

            _lineCount++;
            _lastLine = line.Number;
            yield return line;
        }
    }

    // No trailer of the 80-byte form has been seen, so it may count either lines or records.
    private void CheckTrailer(int records)
    {
        const int HeaderAndTrailer = 2;
        var line = Trailer
            ?? throw new BadFileException(_lastLine, "The file ends without its trailer, so it has been cut short.");
        var trailer = new Record(_layouts[LayoutNames.OutputTrailer], line.Text);
        var stated = trailer.Number(OutputHeaderKeys.Count) - HeaderAndTrailer;
        if (stated != _lineCount && stated != records)
        {
            var cause =
                $"is {trailer[OutputHeaderKeys.Count]}, but the file has {_lineCount + HeaderAndTrailer} records with "
                + "its header and trailer";
            throw new BadFileException(Fault.In(line.Number, trailer.Layout.Runs(OutputHeaderKeys.Count)[0], cause));
        }

        if (
            trailer[OutputHeaderKeys.Participant] != Header.Participant
            || trailer[OutputHeaderKeys.Product] != Header.Product
            || Next() is not null
        )
        {
            throw new BadFileException(line.Number, "The trailer is not this header's, or is not the last record.");
        }
    }

    private OutputHeader ReadHeader(Line line)
    {
        var header = new Record(_layouts[LayoutNames.OutputHeader], line.Text);
        if (!line.Text.StartsWith("H0061", StringComparison.Ordinal))
        {
            throw new BadFileException(
                line.Number,
                "This is not an ACATS output file: it has no application header (H0061)."
            );
        }

        return Envelope.HeaderFaults(header, line.Number).FirstOrDefault() is { } fault
            ? throw new BadFileException(fault)
            : HeaderOf(header, line, header[OutputHeaderKeys.Product], header[OutputHeaderKeys.Description]);
    }

    private OutputHeader HeaderOfRecord(Line line) =>
        HeaderOf(new Record(_layouts[FixedRecords.OutputPrefix], line.Text), line, "", "ACATS TRANSACTIONS");

    private static OutputHeader HeaderOf(Record record, Line line, string product, string description) =>
        record.Date(OutputHeaderKeys.Date) is { } date && record[OutputHeaderKeys.Participant] != ""
            ? new OutputHeader(
                product,
                description,
                new ParticipantNumber(record[OutputHeaderKeys.Participant]),
                date,
                record.Number(OutputHeaderKeys.Cycle) ?? 0
            )
            : throw new BadFileException(line.Number, "The header needs a participant and a date.");

    // Product ids are not public, so the records say what the file is. One that has none changes nothing, whatever it
    // is.
    private OutputKind KindOf(List<Line> records)
    {
        if (Header.Description.Contains("REPORT", StringComparison.OrdinalIgnoreCase))
        {
            return OutputKind.Report;
        }

        var kinds = records
            .Select(line => (OutputKind)line.Text[0])
            .Where(kind => kind != OutputKind.Report && Enum.IsDefined(kind));
        return kinds.CountBy(kind => kind).OrderByDescending(kind => kind.Value).ToList() switch
        {
            [var commonest, ..] => commonest.Key,
            _ when records.Count == 0 => OutputKind.Multicycle,
            _ => throw new BadFileException(
                new Fault(records[0].Number, "The record is of no kind that the portal knows.", 1)
            ),
        };
    }

    private int LengthOf(ReadOnlySpan<char> ahead)
    {
        _measuresFixed |= FixedLines.StartsOutput(ahead);
        return ahead switch
        {
            ['1', 'T', ..] => ahead.Length > 85 && Starts(ahead[80..]) ? 80 : 133,
            ['H', ..] when ahead.Length > Layout.LineLength && !ahead[61..Layout.LineLength].ContainsAnyExcept(' ') =>
                Layout.LineLength,
            _ when _measuresFixed => Layout.LineLength,
            ['H' or 'T', _, _, _, _, ..] => int.TryParse(ahead[1..5], out var stated) ? stated : 0,
            ['M' or 'E' or 'P' or 'S', _, _, _, _, _, ..] => int.TryParse(ahead[2..6], out var stated) ? stated : 0,
            ['0', _, _, _, ..] => int.TryParse(ahead[..4], out var stated) ? stated : 0,
            ['C', ..] => _layouts[LayoutNames.Confirmation].Length,
            ['F' or 'N' or 'I', ..] => _layouts[LayoutNames.Answer].Length,
            _ => ahead.Length,
        };
    }
}
