using System.Globalization;
using ClosedXML.Excel;
using CsvHelper;

namespace Portal.Files.Sheets;

/// <summary>Writes tables for spreadsheet programs, in which text stays text and never becomes a formula.</summary>
internal static class Export
{
    /// <summary>A workbook is built in memory, so a larger table must go as CSV.</summary>
    public const int MostWorkbookRows = 100_000;

    public static async Task WriteCsvAsync(
        Stream stream,
        IEnumerable<string> headings,
        IAsyncEnumerable<IEnumerable<string>> rows
    )
    {
        // Without the mark, Excel reads UTF-8 as the local code page.
        var options = new CsvWriterOptions
        {
            Injection = CsvInjection.Escape,
            WriteByteOrderMark = true,
            ValidateFieldCount = false,
        };
        await using var csv = CsvWriter.Create(stream, options, leaveOpen: true);
        await foreach (var row in rows.Prepend(headings))
        {
            foreach (var value in row.DefaultIfEmpty(""))
            {
                if (NegativeNumber(value) is { } number)
                {
                    csv.WriteField(number);
                }
                else
                {
                    csv.WriteField(value);
                }
            }

            await csv.EndRecordAsync();
        }
    }

    /// <summary>Adds a sheet. A string becomes a text cell whatever it looks like, and a number a number.</summary>
    public static IXLWorksheet AddTable(
        this XLWorkbook book,
        string name,
        IReadOnlyList<string> headings,
        IEnumerable<IEnumerable<object?>> rows
    )
    {
        var sheet = book.AddWorksheet(name);
        foreach (var (row, values) in rows.Prepend(headings).Index())
        {
            foreach (var (column, value) in values.Index().Where(cell => cell.Item is not (null or "")))
            {
                sheet.Cell(row + 1, column + 1).Value = value is string text
                    ? ForCell(text)
                    : XLCellValue.FromObject(value, CultureInfo.InvariantCulture);
            }
        }

        foreach (var (column, heading) in headings.Index())
        {
            sheet.Column(column + 1).Width = Math.Clamp(heading.Length + 4, 18, 48);
        }

        sheet.Row(1).Style.Font.Bold = true;
        sheet.SheetView.FreezeRows(1);
        return sheet;
    }

    // As text it would be taken for the start of a formula, and get an apostrophe that keeps it out of sums.
    private static decimal? NegativeNumber(string text)
    {
        var isNumber = decimal.TryParse(text, NumberStyles.Number, CultureInfo.InvariantCulture, out var number);
        return isNumber && number < 0 && number.ToString(CultureInfo.InvariantCulture) == text ? number : null;
    }

    private static string ForCell(string text)
    {
        const int LongestCell = 32_767;
        const string Rest = "… [Too long for a cell. The CSV export has all of it.]";

        // ClosedXML takes a leading apostrophe for Excel's own mark of text, and drops it.
        var marked = text.StartsWith('\'') ? "'" + text : text;

        // A line break can count twice.
        var room = LongestCell - Rest.Length - marked.Take(LongestCell).Count(mark => mark == '\n');
        return marked.Length <= room ? marked : marked[..room] + Rest;
    }

    public static byte[] ToBytes(this XLWorkbook book)
    {
        using var stream = new MemoryStream();
        book.SaveAs(stream);
        return stream.ToArray();
    }
}
