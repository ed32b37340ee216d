using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Portal.Files.Sheets;

/// <summary>An .xlsx or .xls file.</summary>
internal sealed class Workbook
{
    // The library visits every cell up to the last that has even a format.
    private const long MostCellsVisited = 1_000_000_000;
    private const int MostXlsColumns = 256;
    private const string Damaged = "The file is damaged, or is not an Excel workbook. Save it again as .xlsx or CSV.";

    private readonly Stream _stream;
    private readonly bool _isZip;
    private readonly Dictionary<int, WorksheetOutline?> _outlines = [];

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public Workbook(Stream stream, CancellationToken cancellationToken)
    {
        _stream = stream;
        _isZip = StartsWith(stream, "PK"u8);
        if (_isZip)
        {
            Guard(1, () => CheckZip(new CancellableStream(stream, cancellationToken)));
        }

        using var reader = Open(cancellationToken);
        do
        {
            Sheets.Add((reader.Name, reader.VisibleState is null or "visible", reader.FieldCount));
        } while (Guard(1, reader.NextResult));

        // No sound .xls is wider, and the library would make every row as wide as the damaged one.
        if (!_isZip && Sheets.Exists(sheet => sheet.Width > MostXlsColumns))
        {
            throw new SheetException(1, Damaged);
        }
    }

    public List<(string Name, bool IsVisible, int Width)> Sheets { get; } = [];

    public static bool IsOne(Stream stream) =>
        StartsWith(stream, "PK\u0003\u0004"u8) || StartsWith(stream, [0xD0, 0xCF, 0x11, 0xE0]);

    /// <exception cref="SheetException">A value lies so far out that reading up to it would take minutes.</exception>
    public void CheckExtent(int sheet, CancellationToken cancellationToken)
    {
        if (OutlineOf(sheet, cancellationToken) is not { } outline)
        {
            return;
        }

        var (row, column) = outline.Rightmost;
        if (column >= SheetLimits.Columns)
        {
            var cause = $"lies past the {MessageText.Number(SheetLimits.Columns)} columns that are read";
            throw new SheetException(row, $"Cell {ColumnMap.Letter(column)}{row} {cause}. Clear it, and save again.");
        }

        if ((long)outline.LastRow * Sheets[sheet].Width > MostCellsVisited)
        {
            const string Cause = "The sheet's used cells reach this row, and thousands of columns.";
            throw new SheetException(outline.LastRow, $"{Cause} Copy the table to a new workbook, or save it as CSV.");
        }
    }

    /// <summary>The rows that may have a value in them.</summary>
    public IEnumerable<SheetRow> Rows(int sheet, int lastRow, CancellationToken cancellationToken)
    {
        var outline = OutlineOf(sheet, cancellationToken);
        using var reader = Open(cancellationToken);
        for (var skipped = 0; skipped < sheet; skipped++)
        {
            Guard(1, reader.NextResult);
        }

        var formats = new CellFormats();
        var merged = new MergedCells(reader.MergeCells ?? []);
        var width = Math.Min(outline is null ? reader.FieldCount : outline.Rightmost.Column + 1, SheetLimits.Columns);
        lastRow = Math.Min(lastRow, outline?.LastRow ?? lastRow);
        for (var number = 1; number <= lastRow && Guard(number, reader.Read); number++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (outline?.FilledRows.Contains(number) == false)
            {
                continue;
            }

            var cells = Guard(number, () => ReadCells(reader, formats, outline, number, width));
            merged.Fill(number, cells);
            var filled = cells[..(Array.FindLastIndex(cells, cell => !cell.IsBlank) + 1)];
            var isHidden = outline?.HiddenRows.Contains(number) ?? reader.RowHeight == 0;
            yield return new SheetRow(number, filled) { IsHidden = isHidden };
        }
    }

    private static Cell[] ReadCells(
        IExcelDataReader reader,
        CellFormats formats,
        WorksheetOutline? outline,
        int row,
        int width
    )
    {
        var cells = new Cell[width];
        for (var column = 0; column < width; column++)
        {
            if (outline?.Uncalculated.Contains((row, column)) == true)
            {
                cells[column] = new Cell("#VALUE!", CellKind.Uncalculated)
                {
                    Address = $"{ColumnMap.Letter(column)}{row}",
                };
            }
            else
            {
                cells[column] = column < reader.FieldCount ? formats.Read(reader, column) : new Cell("");
            }
        }

        return cells;
    }

    private static bool StartsWith(Stream stream, ReadOnlySpan<byte> mark)
    {
        Span<byte> head = stackalloc byte[mark.Length];
        stream.Position = 0;
        return stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) == head.Length
            && head.SequenceEqual(mark);
    }

    private static bool CheckZip(Stream stream)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);

        // The zip reader stops at an entry's declared length, so a false one cannot unpack to more.
        if (zip.Entries.Sum(entry => (double)entry.Length) > SheetLimits.UnpackedMegabytes * 1024.0 * 1024)
        {
            throw new SheetException(
                1,
                $"The workbook unpacks to more than {SheetLimits.UnpackedMegabytes} MB. Save it as CSV, or split it."
            );
        }

        return ZipChecksums.FirstDamaged(zip) is null ? true : throw new SheetException(1, Damaged);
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
        catch (Exception fault) when (fault is not (SheetException or OperationCanceledException))
        {
            throw new SheetException(row, Damaged);
        }
    }

    private WorksheetOutline? OutlineOf(int sheet, CancellationToken cancellationToken)
    {
        if (_isZip && !_outlines.ContainsKey(sheet))
        {
            using var file = new CancellableStream(_stream, cancellationToken);
            _outlines[sheet] = Guard(1, () => WorksheetOutline.Read(file, Sheets[sheet].Name));
        }

        return _outlines.GetValueOrDefault(sheet);
    }

    private IExcelDataReader Open(CancellationToken cancellationToken)
    {
        _stream.Position = 0;
        return Guard(1, () => ExcelReaderFactory.CreateReader(new CancellableStream(_stream, cancellationToken)));
    }
}
