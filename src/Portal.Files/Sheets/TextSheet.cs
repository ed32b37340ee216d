using System.Text;
using CsvHelper;

namespace Portal.Files.Sheets;

/// <summary>CSV or TSV, in whatever encoding and with whatever separator it was saved.</summary>
internal sealed class TextSheet
{
    private const int LongestRow = 1024 * 1024;
    private static readonly char[] Separators = [',', ';', '\t', '|'];

    private readonly Stream _stream;
    private readonly Encoding _encoding;
    private readonly bool _declaresSeparator;

    /// <param name="score">How much a row looks like the header.</param>
    public TextSheet(Stream stream, Func<SheetRow, int> score)
    {
        _stream = stream;
        _encoding = DetectEncoding(stream);
        using var reader = Open();
        var buffer = new char[1024];
        var start = new string(buffer, 0, reader.ReadBlock(buffer));
        RefuseOtherFormats(start.TrimStart());
        var first = start.Split('\r', '\n')[0].TrimStart('"');
        _declaresSeparator =
            first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            && first.Length > 4
            && Separators.Contains(first[4]);
        Separator = _declaresSeparator ? first[4] : Separators.MaxBy(separator => BestScore(separator, score));
    }

    public char Separator { get; }

    public IEnumerable<SheetRow> Rows() => Rows(Separator);

    // Reporting tools save these under the name .xls, and Excel opens them.
    private static void RefuseOtherFormats(string start)
    {
        bool Has(string mark) => start.Contains(mark, StringComparison.OrdinalIgnoreCase);
        var format = start switch
        {
            ['<', ..] when !Has("<html") && (Has("<?xml") || Has("<workbook")) => "an XML spreadsheet",
            ['<', ..] when Has("<html") || Has("<table") || Has("<!doctype html") => "a web page (HTML)",
            ['M', 'I', 'M', 'E', '-', ..] => "a web page (HTML)",
            _ => null,
        };
        if (format is not null)
        {
            var advice = "Open it in Excel, and save it as .xlsx or CSV.";
            throw new SheetException(1, $"The file is {format}, not a workbook, whatever its name says. {advice}");
        }
    }

    // Between two stray quotation marks lie a line end and a whole row's worth of separators.
    private static bool HoldsAnotherRow(string text, char separator, int cellsInRow) =>
        cellsInRow > 1 && text.AsSpan().ContainsAny('\r', '\n') && text.AsSpan().Count(separator) >= cellsInRow - 1;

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
            for (int count = 1; count > 0; )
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

    private int BestScore(char separator, Func<SheetRow, int> score)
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

    private IEnumerable<SheetRow> Rows(char separator)
    {
        using var reader = Open();
        if (_declaresSeparator)
        {
            reader.ReadLine();
        }

        var options = new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = true,
            MaxRecordSize = LongestRow,
        };
        using var csv = CsvReader.Create(reader, options, leaveOpen: true);
        for (var number = 1; Next(csv, number, separator) is { } cells; number++)
        {
            yield return new SheetRow(number, cells);
        }
    }

    private static Cell[]? Next(CsvReader csv, int number, char separator)
    {
        try
        {
            if (!csv.Read())
            {
                return null;
            }
        }
        catch (CsvFormatException)
        {
            throw new SheetException(
                number,
                $"The row is longer than {LongestRow / 1024} KB. A quotation mark may have been left open."
            );
        }

        var cells =
            csv.FieldCount <= SheetLimits.Columns
                ? new Cell[csv.FieldCount]
                : throw new SheetException(
                    number,
                    $"The row has more than {MessageText.Number(SheetLimits.Columns)} cells."
                );
        for (var column = 0; column < cells.Length; column++)
        {
            if (IsQuotedBadly(csv.GetRawSpan(column).Trim(" \t"u8)))
            {
                throw new SheetException(
                    number,
                    $"Column {ColumnMap.Letter(column)} opens a quotation mark that is not closed at the cell's end. "
                        + "Inside quotes, write a quotation mark twice."
                );
            }

            cells[column] = new Cell(csv.GetString(column).Trim('\u001A'));
            if (HoldsAnotherRow(cells[column].Text, separator, cells.Length))
            {
                var cause = $"Column {ColumnMap.Letter(column)} opens a quotation mark that closes in a later row";
                throw new SheetException(number, $"{cause}, and so would swallow that row. Remove the stray marks.");
            }
        }

        return cells;
    }

    // A quote inside an unquoted cell is just a character. One that opens a cell and is not closed swallows the rows
    // after it.
    private static bool IsQuotedBadly(ReadOnlySpan<byte> raw) =>
        raw is [(byte)'"', .. var rest]
        && (rest is not [.. var inner, (byte)'"'] || inner.Count((byte)'"') != 2 * inner.Count("\"\""u8));
}
