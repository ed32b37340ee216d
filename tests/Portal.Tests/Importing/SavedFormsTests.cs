using System.IO.Compression;
using System.Text;
using NPOI.HSSF.UserModel;
using NPOI.SS.UserModel;
using NPOI.XSSF.UserModel;
using Portal.Files.Sheets;
using Portal.Ui;
using Portal.Validation.Fields;
using Portal.Validation.Rules;
using static Portal.Tests.Support.Examples;

namespace Portal.Tests.Importing;

/// <summary>Spreadsheets as people save them: the clean file's result, or the cause.</summary>
public class SavedFormsTests
{
    private static readonly string[] Headings =
    [
        "Original Receiver",
        "Original Deliverer",
        "Customer Name",
        "Receiver Customer Account Number",
        "Deliverer Customer Account Number",
        "Primary SSN",
        "Account Type",
        "Asset Category",
        "Cash/Margin/Short",
        "Amount",
        "Quantity",
        "ISIN",
        "Asset Description",
    ];

    private static readonly string[] Values =
    [
        "0122",
        "0123",
        "JOSE SAMPLE",
        "00451300",
        "R4",
        "900000005",
        "SN",
        "EQU",
        "C",
        "1234.50",
        "100",
        "US0378331005",
        "APPLE INC",
    ];

    private static string Clean => Csv(Headings, Values);

    public static TheoryData<string> Forms => [.. Saved.Keys];

    private static Dictionary<string, Func<byte[]>> Saved =>
        new()
        {
            ["UTF-8 with a mark"] = () => [.. Encoding.UTF8.Preamble, .. Utf8(Clean.Replace("JOSE", "JOSÉ"))],
            ["UTF-16"] = () =>
                [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Clean.Replace("JOSE", "JOSÉ"))],
            ["UTF-16, big end first"] = () =>
                [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(Clean)],
            ["Windows-1252"] = () => Encoding.Latin1.GetBytes(Clean.Replace("JOSE", "JOSÉ")),
            ["semicolons"] = () => Utf8(Clean.Replace(',', ';')),
            ["tabs"] = () => Utf8(Clean.Replace(',', '\t')),
            ["a sep= line"] = () => Utf8("sep=;\n" + Clean.Replace(',', ';')),
            ["CR LF"] = () => Utf8(Clean.Replace("\n", "\r\n")),
            ["CR alone"] = () => Utf8(Clean.Replace('\n', '\r')),
            ["a title"] = () => Utf8("Positions, December\n\n" + Clean),
            ["empty rows and columns"] = () =>
                Utf8(Csv(["", .. Headings, ""], ["", "", ""], ["", .. Values, ""], [""])),
            ["columns reversed"] = () => Utf8(Csv([.. Headings.Reverse()], [.. Values.Reverse()])),
            ["case and spacing"] = () =>
                Utf8(Csv([.. Headings.Select(heading => $" {heading.ToLowerInvariant().Replace(" ", "_")} ")], Values)),
            ["other names"] = () =>
                Utf8(Clean.Replace("ISIN", "CUSIP").Replace("Quantity", "Qty").Replace("Primary SSN", "Tax ID")),
            ["xlsx"] = () => Book(new XSSFWorkbook()),
            ["xls"] = () => Book(new HSSFWorkbook()),
            ["xlsx with number cells"] = () =>
                Book(new XSSFWorkbook(), row =>
                    Array.ForEach([0, 1, 5, 9, 10], column =>
                        row.GetCell(column).SetCellValue(double.Parse(Values[column], null))
                    )
                ),
        };

    public static byte[] Book(IWorkbook book, Action<IRow> change = null)
    {
        var sheet = book.CreateSheet("Assets");
        foreach (var (number, cells) in new[] { Headings, Values }.Index())
        {
            var row = sheet.CreateRow(number);
            cells.Index().ToList().ForEach(cell => row.CreateCell(cell.Index).SetCellValue(cell.Item));
        }

        change?.Invoke(sheet.GetRow(1));
        using var stream = new MemoryStream();
        book.Write(stream, leaveOpen: true);
        return stream.ToArray();
    }

    [Theory, MemberData(nameof(Forms))]
    public void A_file_gives_the_values_that_it_holds(string form) => AssertClean(Read(Saved[form]()));

    [Theory]
    [InlineData("Account Type", "sn", false)]
    [InlineData("Account Type", "Single", false)]
    [InlineData("Account Type", "SN - Single", false)]
    [InlineData("Amount", "\"$1,234.50\"", false)]
    [InlineData("Primary SSN", "900-00-0005", false)]
    [InlineData("Customer Name", "\u00A0JOSE\u00A0SAMPLE", null)]
    [InlineData("Customer Name", "JOSE\u0301 SAMPLE", null)]
    [InlineData("Customer Name", "\"JOSE\r\nSAMPLE\"", null)]
    [InlineData("Original Receiver", "122", true)]
    [InlineData("ISIN", "37833100", true)]
    public void A_cell_gives_its_plain_value(string column, string cell, bool? isNoticed)
    {
        var entry = Read(With(column, cell));

        AssertClean(entry);
        Assert.True(isNoticed is null || isNoticed == entry.Problems.Exists(problem => problem.Field == column));
    }

    [Theory]
    [InlineData("Receiver Customer Account Number", "1.23457E+11", "scientific notation")]
    [InlineData("ISIN", "3.78331E+07", "Format the column as Text")]
    [InlineData("Primary SSN", "12345678", "digits")]
    [InlineData("Customer Name", "SAMPLE \uE000", "U+E000")]
    [InlineData("Asset Description", "#N/A", "spreadsheet error")]
    public void A_value_that_cannot_be_known_names_its_row_field_and_cause(string column, string cell, string cause)
    {
        var error = Assert.Single(Read(With(column, cell)).Problems, problem => problem.Level == Level.Error);

        Assert.Equal((2, column), (error.Row, error.Field));
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData("\t", "1234", null)]
    [InlineData(";", "1234,50", null)]
    [InlineData(",", "1234,50", null)]
    [InlineData(",", "1234", "1234")]
    [InlineData("\t", "1234.50", "1234")]
    [InlineData("\t", "$230,000", "1234")]
    public void A_comma_marks_thousands_only_where_the_file_shows_that_it_does(
        string separator,
        string amount,
        string quantity
    )
    {
        string[] values = [.. Values[..9], $"\"{amount}\"", "\"1,234\"", .. Values[11..]];

        var entry = Read(Utf8($"{string.Join(separator, Headings)}\n{string.Join(separator, values)}\n"));

        var error = entry.Problems.Find(problem => problem is { Level: Level.Error, Field: "Quantity" });
        Assert.Equal(quantity, error is null ? entry.Transaction.Assets[0].Quantity : null);
        Assert.Equal(quantity is null, error?.Message.Contains("decimal comma or a thousands mark") == true);
    }

    [Theory]
    [InlineData(true, "15 digits")]
    [InlineData(false, "spreadsheet error")]
    public void A_workbook_cell_that_has_lost_its_value_is_an_error(bool isTooLong, string cause)
    {
        foreach (var book in new IWorkbook[] { new XSSFWorkbook(), new HSSFWorkbook() })
        {
            var file = Book(book, row =>
                (
                    isTooLong
                        ? () => row.GetCell(3).SetCellValue(12345678901234567d)
                        : (Action)(() => row.CreateCell(3).SetCellErrorValue(FormulaError.NA.Code))
                )()
            );

            Assert.Contains(Read(file).Problems, problem =>
                problem is { Level: Level.Error, Field: "Receiver Customer Account Number" }
                && problem.Message.Contains(cause)
            );
        }
    }

    [Theory]
    [InlineData("01-15-2027", "2027-01-15")]
    [InlineData("1/15/2027", "2027-01-15")]
    [InlineData("2027-01-15", "2027-01-15")]
    [InlineData("46402", "2027-01-15")]
    [InlineData("15/01/2027", null)]
    public void A_date_is_read_unless_its_day_comes_first(string cell, string date)
    {
        var entry = Read(
            Utf8(File.ReadAllText(Repository.Sample("add-asset.csv")).Replace("01-15-2027", cell)),
            Catalog.Get("add-asset")
        );

        Assert.Equal(date is not null, entry.IsValid);
        if (date is null)
        {
            Assert.Contains(entry.Problems, problem =>
                problem.Field == "Expiration Date" && problem.Message.Contains("day")
            );
        }
        else
        {
            var read = entry.Transaction[entry.Transaction.Slot("Expiration Date#1")];
            Assert.Equal(DateOnly.Parse(date, null), DateAttribute.Parse(read));
        }
    }

    [Fact]
    public void An_unknown_column_is_reported()
    {
        var sheet = new TransactionSheet(
            Catalog.Get("partial-transfer-deliverer"),
            new MemoryStream(Utf8(Csv([.. Headings, "Desk"], [.. Values, "7"]))),
            Examples.Rulebook
        );

        Assert.Equal("Desk", Assert.Single(sheet.HeaderProblems).Field);
    }

    [Fact]
    public void A_file_past_a_limit_is_refused()
    {
        using var bomb = new MemoryStream();
        using (var zip = new ZipArchive(bomb, ZipArchiveMode.Create, leaveOpen: true))
        using (var entry = zip.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
        {
            var megabyte = new byte[1024 * 1024];
            Enumerable.Range(0, 501).ToList().ForEach(_ => entry.Write(megabyte));
        }

        Assert.Contains("500 MB", Assert.Throws<SheetException>(() => Read(bomb.ToArray())).Message);
        Assert.Contains("100 MB", Assert.Throws<SheetException>(() => Read(new byte[(100 * 1024 * 1024) + 1])).Message);
        Assert.Contains(
            "200,000 rows",
            Assert
                .Throws<SheetException>(() =>
                    Read(Utf8(Csv(Headings) + string.Concat(Enumerable.Repeat("1\n", 200_001))))
                )
                .Message
        );
    }

    [Theory, MemberData(nameof(Products), MemberType = typeof(Examples))]
    public void A_template_has_text_columns_that_the_reader_knows(string slug)
    {
        var product = Catalog.Get(slug);
        var template = Template.Workbook(product, Examples.Rulebook.Lists);
        var sheet = new XSSFWorkbook(new MemoryStream(template)).GetSheetAt(0);
        var headings = sheet.GetRow(0).Cells.Select(cell => cell.StringCellValue).ToList();
        var map = new ColumnMap(product);

        Assert.Equal(
            headings,
            map.Resolve(new Sheet(new MemoryStream(template), map.Knows, SheetSize.Usual).Header)
                .Select(column => column.Column)
        );
        Assert.Equal("@", sheet.GetColumnStyle(0).GetDataFormatString());

        // A list on another sheet is an extension of the format, which NPOI does not read.
        using var book = new ClosedXML.Excel.XLWorkbook(new MemoryStream(template));
        foreach (var column in headings.Index().Where(heading => heading.Item == "Account Type"))
        {
            Assert.Contains(
                "SN - Single",
                book.Range(book.Worksheet(1).Cell(2, column.Index + 1).GetDataValidation().Value)
                    .Cells()
                    .Select(cell => cell.GetString())
            );
        }
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static string Csv(params string[][] rows) =>
        string.Concat(rows.Select(row => string.Join(',', row) + "\n"));

    private static byte[] With(string column, string cell) =>
        Utf8(Csv(Headings, [.. Headings.Zip(Values, (heading, value) => heading == column ? cell : value)]));

    private static SheetEntry Read(byte[] file, Product product = null)
    {
        var sheet = new TransactionSheet(
            product ?? Catalog.Get("partial-transfer-deliverer"),
            new MemoryStream(file),
            Examples.Rulebook
        );
        var entry = sheet.Entries(sheet.Sheet.Rows(), "0123").First();
        return entry.With(Examples.Rulebook.Check(entry.Transaction).Problems);
    }

    private static void AssertClean(SheetEntry entry)
    {
        Assert.True(entry.IsValid, string.Join('\n', entry.Problems));
        Assert.Equal(
            Values.Select(value => value.Replace("1234.50", "1234.5")),
            Headings.Select(heading => entry.Transaction[entry.Transaction.Slot(heading)].Replace("1234.50", "1234.5"))
        );
    }
}
