using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Portal.Validation.Fields;

namespace Portal.Data.Sheets;

/// <summary>An .xlsx or .xls file.</summary>
internal sealed class Workbook
{
    // A spreadsheet keeps fifteen digits, and turns any after them into zeros.
    private const double Exact = 1e15;

    private readonly Stream _stream;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public Workbook(Stream stream)
    {
        _stream = stream;
        if (StartsWith(stream, "PK"u8))
        {
            Guard(1, () => CheckUnpackedSize(stream));
        }

        using var reader = Open();
        do
        {
            Sheets.Add((reader.Name, reader.VisibleState is null or "visible"));
        }
        while (Guard(1, reader.NextResult));
    }

    public List<(string Name, bool IsVisible)> Sheets { get; } = [];

    public static bool IsOne(Stream stream) => StartsWith(stream, "PK\u0003\u0004"u8) || StartsWith(stream, [0xD0, 0xCF, 0x11, 0xE0]);

    public IEnumerable<SheetRow> Rows(int sheet)
    {
        using var reader = Open();
        for (var skipped = 0; skipped < sheet; skipped++)
        {
            Guard(1, reader.NextResult);
        }

        for (var number = 1; Guard(number, reader.Read); number++)
        {
            var cells = Guard(number, () => Enumerable.Range(0, reader.FieldCount).Select(column => Read(reader, column)).ToArray());
            yield return new SheetRow(number, cells[..(Array.FindLastIndex(cells, cell => !cell.IsBlank) + 1)]);
        }
    }

    private static bool StartsWith(Stream stream, ReadOnlySpan<byte> mark)
    {
        Span<byte> head = stackalloc byte[mark.Length];
        stream.Position = 0;
        return stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) == head.Length && head.SequenceEqual(mark);
    }

    // The zip reader stops at an entry's declared length, so a false one cannot unpack to more.
    private static bool CheckUnpackedSize(Stream stream)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        return zip.Entries.Sum(entry => (double)entry.Length) <= SheetLimits.UnpackedMegabytes * 1024.0 * 1024
            ? true
            : throw new SheetException(1, $"The workbook unpacks to more than {SheetLimits.UnpackedMegabytes} MB. Save it as CSV, or split it.");
    }

    private static Cell Read(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => new Cell(reader.GetCellError(column) is null ? "" : "#VALUE!"),
        DateTime date => new Cell(DateAttribute.Format(DateOnly.FromDateTime(date)), CellKind.Date),
        TimeSpan time => new Cell(time.ToString(), CellKind.Date),
        bool flag => new Cell(flag ? "Yes" : "No"),
        string text => new Cell(text),
        var number => Number(Convert.ToDouble(number, CultureInfo.InvariantCulture), reader.GetNumberFormatString(column, CultureInfo.InvariantCulture)),
    };

    private static Cell Number(double number, string? format)
    {
        if (!(Math.Abs(number) < Exact))
        {
            return new Cell(number.ToString("G15", CultureInfo.InvariantCulture), CellKind.Inexact);
        }

        // The cast keeps the fifteen digits that the spreadsheet shows, not the binary noise behind them.
        var text = ((decimal)number).ToString(CultureInfo.InvariantCulture);

        // A format such as 0000 or 000-00-0000 is how the sheet shows leading zeros that the number itself lacks.
        var mask = format?.Replace("\\", "", StringComparison.Ordinal) ?? "";
        return mask.Length > 1 && mask.All(c => c is '0' or '-') && text.All(char.IsAsciiDigit)
            ? new Cell(decimal.Parse(text, CultureInfo.InvariantCulture).ToString(mask, CultureInfo.InvariantCulture))
            : new Cell(text, CellKind.Number);
    }

    // A damaged workbook can make the library throw nearly anything.
    private static T Guard<T>(int row, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw new SheetException(row, "The workbook has a password. Save a copy without one.");
        }
        catch (Exception fault) when (fault is not SheetException)
        {
            throw new SheetException(row, "The file is damaged, or is not an Excel workbook. Save it again as .xlsx or CSV.");
        }
    }

    private IExcelDataReader Open()
    {
        _stream.Position = 0;
        return Guard(1, () => ExcelReaderFactory.CreateReader(_stream, new ExcelReaderConfiguration { LeaveOpen = true }));
    }
}
