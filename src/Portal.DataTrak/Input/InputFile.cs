using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Input;

/// <summary>Streams the records of a DataTrak file, and holds it to its envelope.</summary>
internal sealed class InputFile : IDisposable
{
    private readonly LayoutSet _layouts;
    private readonly IEnumerator<Line> _lines;

    /// <exception cref="BadFileException">The file is empty or has no sound header.</exception>
    public InputFile(LayoutSet layouts, RecordReader reader)
    {
        _layouts = layouts;
        _lines = reader.Read(LengthOf).GetEnumerator();
        Header = _lines.MoveNext() ? _lines.Current : throw new BadFileException(1, "The file is empty.");
        Envelope = Envelope.Read(layouts, Header);
    }

    public Line Header { get; }

    public Envelope Envelope { get; }

    /// <summary>Known once <see cref="Records"/> has reached it.</summary>
    public Line? Trailer { get; private set; }

    /// <summary>Known once <see cref="Records"/> has ended: the trailer is missing, miscounted or not last.</summary>
    public Fault? Fault { get; private set; }

    /// <summary>An ACATS record states its length in bytes 3-6, an AIP record in 1-4.</summary>
    public static int LengthOf(ReadOnlySpan<char> ahead) =>
        Envelope.IsHeader(ahead) || Envelope.IsTrailer(ahead) ? 80
        : ahead.Length >= 6 && int.TryParse(ahead.Slice(char.IsAsciiDigit(ahead[0]) ? 0 : 2, 4), out var stated) ? stated
        : 0;

    /// <summary>Ends at the trailer. The caller must then look at <see cref="Fault"/>.</summary>
    public IEnumerable<Line> Records()
    {
        var (count, last) = (0, Header.Number);
        while (_lines.MoveNext())
        {
            last = _lines.Current.Number;
            if (Envelope.IsTrailer(_lines.Current.Text))
            {
                Trailer = _lines.Current;
                Fault = Envelope.CheckTrailer(_layouts, _lines.Current, count)
                    ?? (_lines.MoveNext() ? new Fault(_lines.Current.Number, "A record follows the trailer.") : null);
                yield break;
            }

            count++;
            yield return _lines.Current;
        }

        Fault = new Fault(last, "The file ends without a trailer (END.S), so it may have been cut short.");
    }

    public void Dispose() => _lines.Dispose();
}
