using NPOI.HSSF.UserModel;
using NPOI.SS.UserModel;
using NPOI.SS.Util;
using NPOI.XSSF.UserModel;
using Portal.Data.Importing;
using Portal.Files.Sheets;
using Portal.Ui;
using Portal.Validation.Rules;

namespace Portal.Tests.Importing;

/// <summary>What a workbook shows is what is read, from .xlsx and .xls alike.</summary>
public class WorkbookTests
{
    private const string Fr = "fund-registration";
    private const string Partial = "partial-transfer-deliverer";

    /// <param name="read">Null where the cell must be refused.</param>
    [Theory]
    [InlineData(Fr, "Override NRA Percentage", 0.15, "0%", "15")]
    [InlineData(Fr, "Override NRA Percentage", 0.12345, "0%", "12.345")]
    [InlineData(Fr, "NRA Tax Percent", 0.15, "0.00%", "15")]
    [InlineData(Fr, "NRA Tax Percent", 0.125, "0%", null)]
    [InlineData(Fr, "Disbursement Amount", 0.05, "0%", null)]
    [InlineData(Fr, "Monthly Payment Ind", 111, "General", null)]
    [InlineData(Fr, "Monthly Payment Ind", 111, "000000000000", "000000000111")]
    [InlineData("insurance-registration", "Primary Representative Allocation Percent", 0.75, "0%", "0.75")]
    [InlineData(Partial, "Amount", 0.15, "0%", null)]
    [InlineData(Partial, "Amount", 1234.567, "#,##0.00", "1234.57")]
    [InlineData(Partial, "Amount", 1234.567, "#,##0", null)]
    [InlineData(Partial, "Amount", 1234.56, "#,##0", "1234.56")]
    [InlineData(Partial, "Amount", 1234567, "#,##0,", "1234567.00")]
    [InlineData(Partial, "Quantity", 12.5005, "0.00", "12.5005")]
    [InlineData(Partial, "Quantity", 12.500549, "0.00", null)]
    [InlineData(Partial, "Primary SSN", 1000004, "000\\-00\\-0000", "001000004")]
    [InlineData(Partial, "Deliverer Customer Account Number", 1234, "\"AB-\"000000", "AB-001234")]
    [InlineData(Partial, "Deliverer Customer Account Number", 1234567, "#,##0", "1234567")]
    public void A_formatted_number_is_read_in_its_fields_own_unit(
        string product,
        string column,
        double value,
        string format,
        string read
    )
    {
        foreach (var file in Workbooks(product, sheet => Put(sheet, column, value, format)))
        {
            var entry = Entries(product, file)[0];

            var isRefused = entry.Problems.Exists(problem => problem.Level == Level.Error && problem.Field == column);
            Assert.Equal(read, isRefused ? null : entry.Transaction[entry.Transaction.Slot(column)]);
        }
    }

    [Theory]
    [InlineData("[$€-2] #,##0.00", "EUR")]
    [InlineData("#,##0.00 \"CAD\"", "CAD")]
    [InlineData("$#,##0.00", "USD")]
    [InlineData("[$$-409]#,##0.00", "USD")]
    [InlineData("[$$-1009]#,##0.00", "CAD")]
    [InlineData("[$$-C09]#,##0.00", "AUD")]
    public void A_currency_in_an_amounts_format_is_applied(string format, string currency)
    {
        foreach (var file in Workbooks(Partial, sheet => Put(sheet, "Amount", 700, format)))
        {
            Assert.Equal(currency, Entries(Partial, file)[0].Transaction.Assets[0].Currency);
        }
    }

    [Fact]
    public void A_merged_cell_fills_its_rows_but_not_the_columns_beside_it()
    {
        static void Merge(ISheet sheet)
        {
            var column = ColumnOf(sheet, "Asset Description");
            sheet.GetRow(2).GetCell(column).SetBlank();
            sheet.GetRow(2).GetCell(column + 1).SetBlank();
            sheet.AddMergedRegion(new CellRangeAddress(1, 2, column, column + 1));
        }

        foreach (var file in Workbooks(Partial, Merge))
        {
            var second = Entries(Partial, file)[0].Transaction.Assets[1];

            Assert.Equal("APPLE INC COM", second.Description);
            Assert.Equal("", second.Comments);
        }
    }

    [Fact]
    public void A_row_hidden_by_hand_is_read_only_as_someone_has_said()
    {
        foreach (var file in Workbooks(Partial, sheet => sheet.GetRow(2).ZeroHeight = true))
        {
            Assert.Contains("Row 3 is hidden", Assert.Throws<SheetException>(() => Entries(Partial, file)).Message);
            Assert.Equal([2, 4], Entries(Partial, file, HiddenRows.Skip).Single().Rows.Select(row => row.Number));
            Assert.Equal([2, 3, 4], Entries(Partial, file, HiddenRows.Include).Single().Rows.Select(row => row.Number));
        }
    }

    [Fact]
    public async Task The_rows_that_were_not_imported_keep_what_their_cells_showed()
    {
        await using var portal = await PortalFixture.OpenAsync();
        var importer = portal.Get<Importer>();
        var book = Workbooks(Partial, sheet =>
        {
            Put(sheet, "Deliverer Customer Account Number", 1234, "\"AB-\"000000");
            Put(sheet, "Quantity", -1, "General");
        })[0];
        using var file = importer.Open(Actors.Operator, Catalog.Get(Partial), "book.xlsx", new MemoryStream(book));
        using var rest = new MemoryStream();

        await importer.WriteRestAsync(Actors.Operator, file, await importer.CheckAsync(Actors.Operator, file), rest);

        Assert.Equal("AB-001234", Entries(Partial, rest.ToArray())[0].Transaction.Transfer.DelivererAccount);
    }

    [Fact]
    public void Cancelling_stops_a_workbook_while_it_is_opened_and_while_it_is_read()
    {
        var file = Workbooks(Partial, _ => { })[0];
        using var cancel = new CancellationTokenSource();
        TransactionSheet Open() =>
            new(Catalog.Get(Partial), new MemoryStream(file), Examples.Rulebook, cancellationToken: cancel.Token);
        using var rows = Open().Sheet.Rows(cancel.Token).GetEnumerator();
        Assert.True(rows.MoveNext());

        cancel.Cancel();

        Assert.ThrowsAny<OperationCanceledException>(() => rows.MoveNext());
        Assert.ThrowsAny<OperationCanceledException>(Open);
    }

    private static int ColumnOf(ISheet sheet, string heading) =>
        sheet.GetRow(0).Cells.Find(cell => cell.StringCellValue == heading)?.ColumnIndex ?? -1;

    private static void Put(ISheet sheet, string heading, double value, string format)
    {
        if (ColumnOf(sheet, heading) < 0)
        {
            sheet.GetRow(0).CreateCell(sheet.GetRow(0).LastCellNum).SetCellValue(heading);
        }

        var cell = sheet.GetRow(1).CreateCell(ColumnOf(sheet, heading));
        cell.SetCellValue(value);
        cell.CellStyle = sheet.Workbook.CreateCellStyle();
        cell.CellStyle.DataFormat = sheet.Workbook.CreateDataFormat().GetFormat(format);
    }

    /// <summary>The product's sample, changed, as an .xlsx and as an .xls.</summary>
    private static List<byte[]> Workbooks(string product, Action<ISheet> change) =>
        [
            .. new IWorkbook[] { new XSSFWorkbook(), new HSSFWorkbook() }.Select(book =>
            {
                var sheet = book.CreateSheet("Sample");
                foreach (var (number, line) in File.ReadLines(Repository.Sample($"{product}.csv")).Index())
                {
                    var row = sheet.CreateRow(number);
                    line.Split(',')
                        .Index()
                        .ToList()
                        .ForEach(cell => row.CreateCell(cell.Index).SetCellValue(cell.Item));
                }

                change(sheet);
                using var stream = new MemoryStream();
                book.Write(stream, leaveOpen: true);
                return stream.ToArray();
            }),
        ];

    private static List<SheetEntry> Entries(string product, byte[] file, HiddenRows? hidden = null)
    {
        var sheet = new TransactionSheet(Catalog.Get(product), new MemoryStream(file), Examples.Rulebook)
        {
            HiddenRows = hidden,
        };
        var entries = sheet.Entries(sheet.Sheet.Rows(), "0123");
        return [.. entries.Select(entry => entry.With(Examples.Rulebook.Check(entry.Transaction).Problems))];
    }
}
