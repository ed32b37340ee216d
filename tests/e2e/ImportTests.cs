using ClosedXML.Excel;
using Portal.Ui;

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
        var columns = sheet
            .Row(1)
            .CellsUsed()
            .ToDictionary(cell => cell.GetString(), cell => cell.Address.ColumnNumber);
        var sample = File.ReadLines(Repository.Sample("partial-transfer-deliverer.csv"))
            .Take(2)
            .Select(line => line.Split(','))
            .ToList();
        for (var row = 2; row <= 301; row++)
        {
            sample[0]
                .Zip(sample[1])
                .Where(cell => columns.ContainsKey(cell.First))
                .ToList()
                .ForEach(cell => sheet.Cell(row, columns[cell.First]).Value = cell.Second);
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

        await page.SeesDeliveredAsync();
        var records = File.ReadAllLines(Assert.Single(Directory.GetFiles(site.Data["outbox"])));
        Assert.Equal(300, records.Count(record => record.StartsWith("AT", StringComparison.Ordinal)));
        Assert.Equal(200, Array.FindIndex(records, record => record.Contains("000777,0000", StringComparison.Ordinal)));

        await page.OpenAsync("/import/partial-transfer-deliverer");
        await page.Field("File to import").SetInputFilesAsync(site.Data["assets.xlsx"]);
        await page.SeesAsync("imported this same file");
    }

    [Fact]
    public async Task Only_the_valid_are_imported_and_the_rest_downloads_and_a_DataTrak_file_is_taken_too()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        var lines = File.ReadAllLines(Repository.Sample("full-transfer.csv"));
        lines[2] = lines[2].Replace("X12345678", "1.23E+11");
        await page.OpenAsync("/import/full-transfer");

        await page.Field("File to import")
            .SetInputFilesAsync(site.Data.Write("accounts.csv", string.Join('\n', lines)));
        await page.SeesAsync("scientific notation");
        await page.PressAsync("Import only the valid");
        await page.SeesAsync("Imported 2 transactions.");
        Assert.Equal(
            [lines[0], lines[2]],
            System
                .Text.Encoding.UTF8.GetString(await page.DownloadAsync("Download the rest"))
                .Trim('\uFEFF', '\r', '\n')
                .Split("\r\n")
        );

        await PortalProcess.RunAsync([
            "build",
            "partial-transfer-deliverer",
            Repository.Sample("partial-transfer-deliverer.csv"),
            "--sysid",
            "49999",
            "--date",
            "2026-12-14",
            "--out",
            site.Data["made.dat"],
        ]);
        await page.Field("File to import").SetInputFilesAsync(site.Data["made.dat"]);
        await page.SeesAsync("This is a DataTrak file.");
        await page.PressAsync("Import all");
        await page.SeesAsync("Imported 1 transaction.");
    }

    [Fact]
    public async Task An_ELISCA_file_puts_a_chill_on_the_asset_master()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Administrator");
        await page.FollowAsync("Masters");

        var specimen = Specimens.Records("elisca");
        var locked = new EliscaRecord("99999D106", EliscaRecord.Replace)
        {
            HasDeliverOrderChill = true,
            HasGlobalLock = true,
        };
        await page.Field("Apply an ELISCA file")
            .SetInputFilesAsync(
                site.Data.Write("changes.txt", Specimens.Join([specimen[0], locked.ToString(), specimen[2]]))
            );
        await page.SeesAsync("changes.txt:");

        await page.OpenAsync("/inquiry/assets?isin=US99999D1063");
        await Expect(page.Content()).ToContainTextAsync("chill", new() { IgnoreCase = true });
    }

    [Fact]
    public async Task The_preview_asks_about_hidden_rows()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        await page.OpenAsync("/import/full-transfer");

        await page.Field("File to import").SetInputFilesAsync(Repository.Case("sheets/filtered-full.xlsx"));
        await page.SeesAsync("Row 3 is hidden, by a filter or by hand. Which do you mean to import?");
        await page.PressAsync("The hidden rows too");
        await page.SeesAsync("SAMPLE FILTERED OUT");
        await page.PressAsync("Only the visible rows");
        await page.SeesAsync("1 row, 1 transaction");
        await page.PressAsync("Import all");

        await page.SeesAsync("Imported 1 transaction.");
    }

    [Fact]
    public async Task Select_all_means_every_page()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        var rows = Enumerable.Range(0, 250).Select(row => $"0122,SAMPLE,R{row},D{row},900000001,SN\n");
        var file = site.Data.Write(
            "many.csv",
            "Deliverer,Name,Receiver Account,Deliverer Account,SSN,Account Type\n" + string.Concat(rows)
        );
        await page.OpenAsync("/import/full-transfer");
        await page.Field("File to import").SetInputFilesAsync(file);
        await page.PressAsync("Import all");
        await page.SeesAsync("Imported 250 transactions.");

        await page.OpenAsync("/summary/full-transfer");
        await page.Field("Select All").CheckAsync();
        await page.PressAsync("Delete");
        await page.ConfirmAsync("Delete");

        await page.SeesAsync("Deleted 250 items.");
        await page.SeesAsync("No unsent item matches.");
    }

    [Fact]
    public async Task A_brokers_export_is_pasted_and_sent_by_the_masters_tickers()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        await page.OpenAsync("/input/partial-transfer-deliverer");
        await page.FillAsync("Original Receiver=0122|Customer Name=SAMPLE|Receiver Customer Account Number=A1");
        await page.FillAsync(
            "Deliverer Customer Account Number=B1|Primary SSN=900000005|Account Type=SN|Cash/Margin/Short=C"
        );
        await page.GetByText("Paste assets from Excel").ClickAsync();
        await page.Locator("#pasted-rows")
            .FillAsync("Symbol\tName\tQty\tMkt Val\nXMPL\tWIDGETS\t1,000\t$51,080.00\nNOPE\tOTHER\t1\t$2.00\n");

        await page.PressAsync("Submit");
        await page.SeesAsync("The paste box still holds rows.");
        await page.PressAsync("Add these assets");
        await page.SeesAsync("Asset 2: ISIN is the ticker NOPE");
        await page.FillAssetAsync(2, "ISIN=99999E104");
        await Expect(page.Asset(2).Field("Asset Category")).ToHaveValueAsync("EQU");
        await page.SubmitAsync();
        await page.SendAllAsync();

        await page.OpenAsync("/items/1");
        await page.SeesAsync("Records, as they were sent");
        await page.SeesAsync("EQU 0000 US99999D1063 WIDGETS 000000001000,0000 LUSD00000000051080,00NCN");
        await page.SeesAsync("EQU 0005 US99999E1047 OTHER");
    }

    [Fact]
    public async Task Rows_pasted_from_Excel_become_the_screens_assets()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        await page.OpenAsync("/input/partial-transfer-deliverer");
        await page.FillAsync(
            "Original Receiver=0122|Customer Name=SAMPLE|Receiver Customer Account Number=A1|Deliverer Customer "
                + "Account Number=B1|Primary SSN=900000005|Account Type=SN"
        );

        await page.GetByText("Paste assets from Excel").ClickAsync();
        var rows = Enumerable
            .Range(1, 300)
            .Select(row => $"EQU\tC\t037833100\t{row}\t$1,234.50\t{new string('A', 120)}\n");
        await page.Locator("#pasted-rows")
            .FillAsync("Category\tCash/Margin/Short\tCUSIP\tQty\tAmount\tDescription\n" + string.Concat(rows));
        await page.PressAsync("Add these assets");

        await page.SeesAsync("300 assets in this transfer");
        await page.SubmitAsync();
    }

    [Fact]
    public async Task The_preview_names_a_repeat_and_what_was_imported_before_and_leaves_them_out()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        async Task UploadAsync(params string[] accounts)
        {
            var rows = accounts.Select(account => $"0122,SAMPLE,R{account},{account},900000005,SN\n");
            const string Head = "Deliverer,Customer Name,Receiver Account,Deliverer Account,SSN,Account Type\n";
            await page.OpenAsync("/import/full-transfer");
            await (await page.FileBoxAsync("File to import")).SetInputFilesAsync(
                site.Data.Write("requests.csv", Head + string.Concat(rows))
            );
        }

        await UploadAsync("A", "B", "A");
        await page.SeesAsync("This repeats row 2.");
        await page.Field("Import row 4").UncheckAsync();
        await page.PressAsync("Import all but the 1 unticked");
        await page.SeesAsync("Imported 2 transactions");
        await UploadAsync("A", "B", "C");
        await page.SeesAsync("2 transactions were imported before");
        await page.PressAsync("Import all but the 2 unticked");

        await page.SeesAsync("Imported 1 transaction");
    }
}
