using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Output;

/// <summary>Streams the records of an output file, and holds it to its header and trailer.</summary>
internal sealed class OutputFile : IDisposable
{
    private readonly LayoutSet _layouts;
    private readonly IEnumerator<Line> _lines;
    private bool _hasLine;

    /// <exception cref="BadFileException">It is not an output file.</exception>
    public OutputFile(LayoutSet layouts, RecordReader reader)
    {
        _layouts = layouts;
        _lines = reader.Read(LengthOf).GetEnumerator();
        var first = _lines.MoveNext() ? _lines.Current : throw new BadFileException(1, "The file is empty.");
        if (first.Text.StartsWith("1TRANS", StringComparison.Ordinal))
        {
            AutoRoute = first;
            first = _lines.MoveNext() ? _lines.Current : throw new BadFileException(first.Number, "The file ends after its AutoRoute header, so it may have been cut short.");
        }

        HeaderLine = first;
        Header = ReadHeader(first);
        _hasLine = _lines.MoveNext();
        Kind = KindOf(_hasLine && !IsTrailer(_lines.Current.Text) ? _lines.Current : null);
    }

    public Line? AutoRoute { get; }

    public Line HeaderLine { get; }

    public OutputHeader Header { get; }

    public OutputKind Kind { get; }

    /// <summary>Known once <see cref="Records"/> has reached it.</summary>
    public Line? Trailer { get; private set; }

    public static bool Starts(ReadOnlySpan<char> head) =>
        head.StartsWith("H0061") || (head.StartsWith("1TRANS") && head[..Math.Min(head.Length, 145)].Contains("H0061", StringComparison.Ordinal));

    /// <exception cref="BadFileException">A record is of another kind, or the trailer is missing, miscounted or not last.</exception>
    public IEnumerable<Line> Records()
    {
        var (count, last) = (0, HeaderLine.Number);
        for (; _hasLine && !IsTrailer(_lines.Current.Text); _hasLine = _lines.MoveNext())
        {
            (count, last) = (count + 1, _lines.Current.Number);
            yield return Kind == OutputKind.Report || _lines.Current.Text[0] == (char)Kind
                ? _lines.Current
                : throw new BadFileException(new Fault(last, $"The record does not start with {(char)Kind}, as the others in this file do.", 1));
        }

        var line = _hasLine ? _lines.Current : throw new BadFileException(last, "The file ends without its trailer, so it has been cut short.");
        var trailer = new Record(_layouts["output-trailer"], line.Text);
        Trailer = line;
        if (trailer.Number("Count") != count + 2)
        {
            throw new BadFileException(Fault.In(line.Number, trailer.Layout.Runs("Count")[0], $"is {trailer["Count"]}, but the file has {count + 2} records with its header and trailer"));
        }

        if (trailer["Participant"] != Header.Participant || trailer["Product"] != Header.Product || _lines.MoveNext())
        {
            throw new BadFileException(line.Number, "The trailer is not this header's, or is not the last record.");
        }
    }

    public void Dispose() => _lines.Dispose();

    private static bool IsTrailer(string text) => text.StartsWith("T0070", StringComparison.Ordinal);

    private OutputHeader ReadHeader(Line line)
    {
        var header = new Record(_layouts["output-header"], line.Text);
        if (!line.Text.StartsWith("H0061", StringComparison.Ordinal))
        {
            throw new BadFileException(line.Number, "This is not an ACATS output file: it has no application header (H0061).");
        }

        return header.Faults(line.Number).FirstOrDefault() is { } fault ? throw new BadFileException(fault)
            : header.Date("Date") is { } date && header["Participant"] != "" ? new OutputHeader(header["Product"], header["Description"], header["Participant"], date, header.Number("Cycle") ?? 0)
            : throw new BadFileException(line.Number, "The header needs a participant and a date.");
    }

    // Product ids are not public, so the records say what the file is. One that has none changes nothing, whatever it is.
    private OutputKind KindOf(Line? first) => first switch
    {
        _ when Header.Description.Contains("REPORT", StringComparison.OrdinalIgnoreCase) => OutputKind.Report,
        null => OutputKind.Multicycle,
        { Text: [var kind and not ' ', ..] } when Enum.IsDefined((OutputKind)kind) => (OutputKind)kind,
        _ => throw new BadFileException(new Fault(first.Value.Number, "The record is of no kind that the portal knows.", 1)),
    };

    private int LengthOf(ReadOnlySpan<char> ahead) => ahead switch
    {
        ['1', 'T', ..] => ahead.Length > 85 && ahead[80..].StartsWith("H0061") ? 80 : 133,
        ['H' or 'T', _, _, _, _, ..] => int.TryParse(ahead[1..5], out var stated) ? stated : 0,
        ['M' or 'E' or 'P' or 'S', _, _, _, _, _, ..] => int.TryParse(ahead[2..6], out var stated) ? stated : 0,
        ['0', _, _, _, ..] => int.TryParse(ahead[..4], out var stated) ? stated : 0,
        ['C', ..] => _layouts["confirmation"].Length,
        ['F' or 'N' or 'I', ..] => _layouts["answer"].Length,
        _ => ahead.Length,
    };
}
