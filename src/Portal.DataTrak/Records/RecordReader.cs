using System.Text;

namespace Portal.DataTrak.Records;

/// <summary>A record's text, and its line as an editor would number it.</summary>
internal readonly record struct Line(int Number, string Text)
{
    /// <summary>The lines of the 80-byte form that it was put together from.</summary>
    public string[]? Parts { get; init; }

    /// <summary>Why it cannot be read, where that is known before its layout is.</summary>
    public Fault? Fault { get; init; }
}

/// <summary>The length of the record that starts there, or 0 if that cannot be told.</summary>
internal delegate int RecordLength(ReadOnlySpan<char> ahead);

/// <summary>
/// Streams the records of a file in Latin-1 or EBCDIC, with any line ends or none. The stream stays open.
/// </summary>
internal sealed class RecordReader
{
    public const int LongestRecord = 8192;

    private readonly Stream _stream;
    private readonly Decoder _decoder;
    private readonly byte[] _bytes = new byte[4 * LongestRecord];
    private readonly char[] _chars = new char[8 * LongestRecord];
    private int _start;
    private int _end;

    public RecordReader(Stream stream)
    {
        _stream = stream;
        var head = _bytes.AsSpan(0, stream.ReadAtLeast(_bytes, _bytes.Length, throwOnEndOfStream: false));
        var encoding = Detect(head);
        IsEbcdic = encoding == RecordWriter.Ebcdic;
        _decoder = encoding.GetDecoder();
        _end = _decoder.GetChars(head[encoding.Preamble.Length..], _chars, flush: false);
        Head = new string(_chars, 0, Math.Min(_end, LongestRecord));
    }

    public bool IsEbcdic { get; }

    /// <summary>The start of the file, by which it can be recognised.</summary>
    public string Head { get; }

    private ReadOnlySpan<char> LineEnds => IsEbcdic ? "\r\n\u0085" : "\r\n";

    private ReadOnlySpan<char> Ahead => _chars.AsSpan(_start, Math.Min(_end - _start, LongestRecord + 2));

    /// <summary>Every record but blank lines.</summary>
    /// <param name="lengthOf">Cuts a file that has no line ends.</param>
    /// <param name="binaryStart">
    /// How many bytes at the start of the file are data even if they look like a line end.
    /// </param>
    /// <exception cref="BadFileException">
    /// A record is longer than any that exists, or cannot be told from the next.
    /// </exception>
    public IEnumerable<Line> Read(RecordLength lengthOf, int binaryStart = 0)
    {
        var hasLineEnds = Head.AsSpan(Math.Min(binaryStart, Head.Length)).TrimEnd(LineEnds).ContainsAny(LineEnds);
        for (var number = 1; Refill(); number++)
        {
            var binaryBytes = number == 1 ? binaryStart : 0;
            var text = hasLineEnds ? TakeLine(number, binaryBytes) : TakeMeasured(number, lengthOf);

            // Some transfer programs end a file with Ctrl-Z.
            if (text is [> ' ', ..] || text.AsSpan().ContainsAnyExcept(' ', '\u001A'))
            {
                yield return new Line(number, text);
            }
        }
    }

    // An editor may have saved the file again with a byte-order mark.
    private static Encoding Detect(ReadOnlySpan<byte> head)
    {
        foreach (var marked in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            if (head.StartsWith(marked.Preamble))
            {
                return marked;
            }
        }

        // EBCDIC's space is 0x40, and its letters and digits are all above 0x80. Zeros, which may fill a header, say
        // nothing.
        var ebcdic = 0;
        var sample = head[..Math.Min(head.Length, 80)];
        foreach (var value in sample)
        {
            ebcdic += value is 0x40 or > 0x80 ? 1 : 0;
        }

        return ebcdic * 2 > sample.Length - sample.Count((byte)0) ? RecordWriter.Ebcdic : Encoding.Latin1;
    }

    private string TakeLine(int number, int skip)
    {
        var ahead = Ahead;
        skip = Math.Min(skip, ahead.Length);
        var length = ahead[skip..].IndexOfAny(LineEnds) is >= 0 and var found ? skip + found : ahead.Length;
        if (length > LongestRecord)
        {
            throw new BadFileException(number, $"The record is longer than {LongestRecord} bytes.");
        }

        _start += Math.Min(ahead.Length, length + (ahead[length..].StartsWith("\r\n") ? 2 : 1));
        return new string(ahead[..length]);
    }

    private string TakeMeasured(int number, RecordLength lengthOf)
    {
        var ahead = Ahead.TrimEnd("\r\n\u0085\u001A");
        var length = ahead.IsEmpty ? Ahead.Length : Math.Min(lengthOf(ahead), ahead.Length);
        if (length <= 0)
        {
            throw new BadFileException(
                number,
                "The file has no line ends, and this record's length cannot be told from its start."
            );
        }

        _start += length;
        return ahead.IsEmpty ? "" : new string(ahead[..length]);
    }

    private bool Refill()
    {
        if (_end - _start < LongestRecord + 2)
        {
            _chars.AsSpan(_start, _end - _start).CopyTo(_chars);
            _end -= _start;
            _start = 0;
            var count = _stream.ReadAtLeast(_bytes, _bytes.Length, throwOnEndOfStream: false);
            _end += _decoder.GetChars(_bytes.AsSpan(0, count), _chars.AsSpan(_end), flush: count == 0);
        }

        return _start < _end;
    }
}
