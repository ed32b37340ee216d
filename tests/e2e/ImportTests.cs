using ClosedXML.Excel;

namespace Portal.E2e;

public class ImportTests
{
    [Fact]
    public async Task Three_hundred_assets_come_from_a_workbook_one_cell_is_mended_and_they_are_sent()
    {
        await using var site = await Site.StartAsync("Sandbox:Answers=false");
        var page = await site.SignInAsync("Operator");
        await page.OpenAsync("/input/partial-transfer-deliverer");
        await page.FollowAsync("Import");
        await page.ExpectPageAsync("Import");
        using var book = new XLWorkbook(new MemoryStream(await page.DownloadAsync("Download template")));
        var sheet = book.Worksheet(1);
        var columns = sheet.Row(1).CellsUsed().ToDictionary(cell => cell.GetString(), cell => cell.Address.ColumnNumber);
        var sample = File.ReadLines(Repository.Sample("partial-transfer-deliverer.csv")).Take(2).Select(line => line.Split(',')).ToList();
        for (var row = 2; row <= 301; row++)
        {
            sample[0].Zip(sample[1]).Where(cell => columns.ContainsKey(cell.First)).ToList().ForEach(cell => sheet.Cell(row, columns[cell.First]).Value = cell.Second);
            sheet.Cell(row, columns["Quantity"]).Value = row == 200 ? "ten" : row;
        }

        book.SaveAs(site.Data["assets.xlsx"]);

        await page.Field("File to import").SetInputFilesAsync(site.Data["assets.xlsx"]);
        await page.SeesAsync("300 rows, 1 transaction: 0 valid, 1 not.");
        await Expect(page.GetByRole(AriaRole.Button, new() { Name = "Import all" })).ToBeDisabledAsync();
        await page.FillAsync("Quantity, row 200=777");
        await page.SeesAsync("1 valid, 0 not.");
        await page.PressAsync("Import all");
        await page.SeesAsync("Imported 1 transaction.");
        await page.SendAllAsync();

        await page.SeesAsync("Delivered");
        var records = File.ReadAllLines(Assert.Single(Directory.GetFiles(site.Data["outbox"])));
        Assert.Equal(300, records.Count(record => record.StartsWith("AT", StringComparison.Ordinal)));
        Assert.Equal(200, Array.FindIndex(records, record => record.Contains("00000000007770000", StringComparison.Ordinal)));

        await page.OpenAsync("/import/partial-transfer-deliverer");
        await page.Field("File to import").SetInputFilesAsync(site.Data["assets.xlsx"]);
        await page.SeesAsync("imported this same file");
    }

    [Fact]
    public async Task Rows_pasted_from_Excel_become_the_screens_assets()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        await page.OpenAsync("/input/partial-transfer-deliverer");
        await page.FillAsync("Original Receiver=0122|Customer Name=SAMPLE|Receiver Customer Account Number=A1|Deliverer Customer Account Number=B1|Primary SSN=900000005|Account Type=SN");

        await page.GetByText("Paste assets from Excel").ClickAsync();
        var rows = Enumerable.Range(1, 300).Select(row => $"EQU\tC\t037833100\t{row}\t$1,234.50\t{new string('A', 120)}\n");
        await page.Locator("#pasted-rows").FillAsync("Category\tCash/Margin/Short\tCUSIP\tQty\tAmount\tDescription\n" + string.Concat(rows));
        await page.PressAsync("Add these assets");

        await page.SeesAsync("300 assets in this transfer");
        await page.SubmitAsync();
    }
}
