using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace Portal.Data.Sheets;

/// <summary>CSV or TSV, in whatever encoding and with whatever separator it was saved.</summary>
internal sealed class TextSheet
{
    private const int LongestCell = 32_767;
    private static readonly string[] Separators = [",", ";", "\t", "|"];

    private readonly Stream _stream;
    private readonly Encoding _encoding;
    private readonly bool _declaresSeparator;

    /// <param name="score">How much a row looks like the header.</param>
    public TextSheet(Stream stream, Func<SheetRow, int> score)
    {
        _stream = stream;
        _encoding = DetectEncoding(stream);
        using var reader = Open();
        var start = new char[16];
        var first = new string(start, 0, reader.ReadBlock(start)).Split('\r', '\n')[0].TrimStart('"');
        _declaresSeparator = first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && first.Length > 4;
        Separator = _declaresSeparator ? first[4..5] : Separators.MaxBy(separator => BestScore(separator, score))!;
    }

    public string Separator { get; }

    public IEnumerable<SheetRow> Rows() => Rows(Separator);

    private static Encoding DetectEncoding(Stream stream)
    {
        var buffer = new byte[64 * 1024];
        stream.Position = 0;
        var head = buffer.AsSpan(0, stream.ReadAtLeast(buffer, 512, throwOnEndOfStream: false));
        foreach (var marked in new[] { Encoding.UTF32, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF8 })
        {
            if (head.StartsWith(marked.Preamble))
            {
                return marked;
            }
        }

        // Unmarked UTF-16 has a zero in every other byte.
        if (head.Count((byte)0) * 3 > head.Length)
        {
            return head[0] == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode;
        }

        try
        {
            stream.Position = 0;
            var strict = new UTF8Encoding(false, throwOnInvalidBytes: true).GetDecoder();
            var chars = new char[buffer.Length + 4];
            for (int count = 1; count > 0;)
            {
                count = stream.Read(buffer);
                strict.GetChars(buffer.AsSpan(0, count), chars, flush: count == 0);
            }

            return Encoding.UTF8;
        }
        catch (DecoderFallbackException)
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        }
    }

    private int BestScore(string separator, Func<SheetRow, int> score)
    {
        var best = 0;
        try
        {
            foreach (var row in Rows(separator).Take(SheetLimits.HeaderRows))
            {
                best = Math.Max(best, score(row));
            }
        }
        catch (SheetException)
        {
            // Quotes look broken under the wrong separator. Under the right one, the real read reports them.
        }

        return best;
    }

    private StreamReader Open()
    {
        _stream.Position = 0;
        return new StreamReader(_stream, _encoding, detectEncodingFromByteOrderMarks: false, leaveOpen: true);
    }

    private IEnumerable<SheetRow> Rows(string separator)
    {
        using var reader = Open();
        if (_declaresSeparator)
        {
            reader.ReadLine();
        }

        var number = 0;
        using var parser = new CsvParser(reader, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
            MaxFieldSize = LongestCell,

            // A quote inside an unquoted cell is just a character. One that opens a cell and is not closed swallows the rows after it.
            BadDataFound = bad =>
            {
                if (bad.Field.TrimStart().StartsWith('"'))
                {
                    throw new SheetException(number, "A cell opens a quotation mark that is not closed at the cell's end. Inside quotes, write a quotation mark twice.");
                }
            },
        });
        while (Next(parser, ++number) is { } cells)
        {
            yield return new SheetRow(number, Array.ConvertAll(cells, text => new Cell(text.Trim('\u001A'))));
        }
    }

    private static string[]? Next(CsvParser parser, int number)
    {
        try
        {
            return !parser.Read() ? null
                : parser.Count <= SheetLimits.Columns ? parser.Record
                : throw new SheetException(number, $"The row has more than {Words.Number(SheetLimits.Columns)} cells.");
        }
        catch (MaxFieldSizeException)
        {
            throw new SheetException(number, $"A cell has more than {Words.Number(LongestCell)} characters. A quotation mark may have been left open.");
        }
    }
}
