using System.Text;

namespace Portal.DataTrak.Records;

internal enum CharacterSet
{
    Latin1,

    /// <summary>Code page 037.</summary>
    Ebcdic,
}

internal enum LineEnd
{
    Lf,
    CrLf,
}

/// <summary>Writes records, one byte a character. The stream stays open.</summary>
internal sealed class RecordWriter(
    Stream stream,
    CharacterSet characters = CharacterSet.Latin1,
    LineEnd lineEnd = LineEnd.Lf
) : IDisposable
{
    private const int BufferSize = 16 * 1024;

    private readonly Encoding _encoding = characters == CharacterSet.Ebcdic ? Ebcdic : Encoding.Latin1;
    private readonly string _lineEnd = lineEnd == LineEnd.CrLf ? "\r\n" : "\n";
    private char[] _chars = new char[BufferSize];
    private byte[] _bytes = new byte[BufferSize];
    private int _filled;

    public static Encoding Ebcdic { get; } = CodePagesEncodingProvider.Instance.GetEncoding(37)!;

    public void Write(string record)
    {
        record.CopyTo(Begin(record.Length));
        End(record.Length);
    }

    /// <summary>Room in which to make a record. It is written only once <see cref="End"/> is called.</summary>
    public Span<char> Begin(int length)
    {
        var needed = length + _lineEnd.Length;
        if (_filled + needed > _chars.Length)
        {
            Drain();
        }

        if (needed > _chars.Length)
        {
            _chars = new char[needed];
            _bytes = new byte[needed];
        }

        return _chars.AsSpan(_filled, length);
    }

    public void End(int length)
    {
        _filled += length;
        foreach (var character in _lineEnd)
        {
            _chars[_filled++] = character;
        }
    }

    public void Dispose()
    {
        Drain();
        stream.Flush();
    }

    private void Drain()
    {
        var count = _encoding.GetBytes(_chars, 0, _filled, _bytes, 0);
        _filled = 0;
        stream.Write(_bytes, 0, count);
    }
}
