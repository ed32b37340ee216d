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
internal sealed class RecordWriter(Stream stream, CharacterSet characters = CharacterSet.Latin1, LineEnd lineEnd = LineEnd.Lf) : IDisposable
{
    private readonly StreamWriter _writer = new(stream, characters == CharacterSet.Ebcdic ? Ebcdic : Encoding.Latin1, 64 * 1024, leaveOpen: true)
    {
        NewLine = lineEnd == LineEnd.CrLf ? "\r\n" : "\n",
    };

    public static Encoding Ebcdic { get; } = CodePagesEncodingProvider.Instance.GetEncoding(37)!;

    public void Write(string record) => _writer.WriteLine(record);

    public void Dispose() => _writer.Dispose();
}
