using Portal.DataTrak.FixedForm;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Codes;

namespace Portal.DataTrak.Input;

/// <summary>Streams the records of a DataTrak file, and holds it to its envelope.</summary>
internal sealed class InputFile : IDisposable
{
    private readonly LayoutSet _layouts;
    private readonly IEnumerator<Line> _lines;
    private readonly bool _takesFixedForm;
    private readonly Line _first;
    private readonly bool _isFixed;

    /// <param name="takesFixedForm">Also reads the 80-byte form, which may come without an envelope.</param>
    /// <exception cref="BadFileException">The file is empty or has no sound header.</exception>
    public InputFile(LayoutSet layouts, RecordReader reader, bool takesFixedForm = false)
    {
        _layouts = layouts;
        _takesFixedForm = takesFixedForm;
        _lines = reader.Read(Measure).GetEnumerator();
        _first = _lines.MoveNext() ? _lines.Current : throw new BadFileException(1, "The file is empty.");
        HasEnvelope = !(takesFixedForm && FixedLines.StartsInput(_first.Text));
        var start = reader.Head.TrimStart();
        var afterHeader = start[Math.Min(start.Length, Math.Min(_first.Text.Length, Layout.LineLength))..];
        _isFixed = takesFixedForm && (!HasEnvelope || FixedLines.StartsInput(afterHeader.AsSpan().TrimStart()));
        Envelope = HasEnvelope ? Envelope.Read(layouts, _first) : EnvelopeOf(_first);
        if (
            HasEnvelope
            && !takesFixedForm
            && new Record(layouts[LayoutNames.DataTrakHeader], _first.Text).Faults(_first.Number).FirstOrDefault()
                is { } fault
        )
        {
            throw new BadFileException(fault);
        }
    }

    public bool HasEnvelope { get; }

    public bool IsFixedForm => _isFixed;

    /// <summary>The first line, which is the header if there is one.</summary>
    public Line Header => _first;

    /// <summary>Of a file without one, only the participant is known.</summary>
    public Envelope Envelope { get; }

    /// <summary>Known once <see cref="Records"/> has reached it.</summary>
    public Line? Trailer { get; private set; }

    /// <summary>Known once <see cref="Records"/> has ended: the trailer is missing, miscounted or not last.</summary>
    public Fault? Fault { get; private set; }

    /// <summary>An ACATS record states its length in bytes 3-6, an AIP record in 1-4.</summary>
    public static int LengthOf(ReadOnlySpan<char> ahead)
    {
        if (Envelope.IsHeader(ahead) || Envelope.IsTrailer(ahead))
        {
            return Layout.LineLength;
        }

        if (ahead.Length < 6)
        {
            return 0;
        }

        var start = char.IsAsciiDigit(ahead[0]) ? 0 : 2;
        return int.TryParse(ahead.Slice(start, 4), out var stated) ? stated : 0;
    }

    /// <summary>Ends at the trailer. The caller must then look at <see cref="Fault"/>.</summary>
    public IEnumerable<Line> Records() => _isFixed ? new FixedRecords(_layouts).ReadInput(Lines()) : Lines();

    public void Dispose() => _lines.Dispose();

    private Envelope EnvelopeOf(Line first)
    {
        var submitter = new Record(_layouts[FixedRecords.Prefix + RecordType.Transfer], first.Text).Submitter;
        return new Envelope("", submitter, submitter, default, 0);
    }

    private int Measure(ReadOnlySpan<char> ahead) =>
        _isFixed || (_takesFixedForm && FixedLines.StartsInput(ahead)) ? Layout.LineLength : LengthOf(ahead);

    private IEnumerable<Line> Lines()
    {
        var count = 0;
        var last = _first.Number;
        if (!HasEnvelope)
        {
            yield return _first;
        }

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

        Fault = HasEnvelope
            ? new Fault(last, "The file ends without a trailer (END.S), so it may have been cut short.")
            : null;
    }
}
