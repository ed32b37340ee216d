using System.Text;
using Portal.Ui;

namespace Portal.E2e;

public sealed class ViewerTests
{
    [Theory]
    [InlineData(ColorScheme.Light)]
    [InlineData(ColorScheme.Dark)]
    public async Task A_user_opens_a_file_finds_its_fault_and_exports_it_masked(ColorScheme scheme)
    {
        static string Agent(string date, string name) =>
            $"{date}FAR0123{"", 48}0456{"", 10}{"C-77", -30}4304{"", 39}{"900000001", -45}{name, -175}N55\n";
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator", scheme: scheme);
        await page.OpenAsync("/viewer", "File Viewer");

        await page.Field("Open a file")
            .SetInputFilesAsync(
                site.Data.Write("agents.txt", Agent("20261214", "FIRST") + Agent("20261314", "SECOND"))
            );
        await page.SeesAsync("2 records, 1 fault.");
        await page.PressAsync("Line 2, column 1: Extract Date must be a date, CCYYMMDD.");
        await Expect(page.Locator("mark")).ToHaveTextAsync("20261314");
        Assert.DoesNotContain("900000001", await page.ContentAsync());
        Assert.Empty(await page.ViolationsAsync());

        await page.FillAsync("Containing=first");
        await page.PressAsync("Filter");
        await Expect(page.Locator("tbody tr")).ToHaveCountAsync(1);
        var csv = Encoding.UTF8.GetString(await page.DownloadAsync("Export CSV"));
        Assert.Contains("•••••0001,,FIRST", csv);
        Assert.DoesNotContain("SECOND", csv);
        Assert.Equal("PK"u8.ToArray(), (await page.DownloadAsync("Export Excel"))[..2]);
    }

    [Fact]
    public async Task A_stored_file_opens_only_for_its_firm_and_only_as_what_it_is()
    {
        await using var site = await Site.StartAsync("Sandbox:History=true");
        var page = await site.SignInAsync("Operator");
        await page.OpenAsync("/output/files", "Data Files");
        await page.Locator("a[href*='received=']").First.ClickAsync();
        await page.SeesAsync("0 faults.");
        await Expect(page.Field("Kind of file")).ToBeDisabledAsync();

        var rival = await site.SignInAsync("Operator", "0122");
        await rival.OpenAsync(page.Url, "File Viewer");
        await Expect(rival.Content().GetByRole(AriaRole.Alert)).ToContainTextAsync("That file");
    }

    [Fact]
    public async Task A_newcomer_tries_a_sample_and_reads_a_message_beside_its_masked_XML()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        await page.OpenAsync("/viewer", "File Viewer");

        await page.PressAsync("ACORD TXLife messages: values inquiry");

        await page.SeesAsync("1 message, 0 faults.");
        await Expect(page.GetByRole(AriaRole.Region, new() { Name = "Sub-accounts" }))
            .ToContainTextAsync("SAMPLE BOND PORTFOLIO");
        await Expect(page.GetByRole(AriaRole.Region, new() { Name = "Raw message" }))
            .ToContainTextAsync("<GovtID>•••••0001</GovtID>");
        Assert.Empty(await page.ViolationsAsync());
        await page.PressAsync("Close file");
        await page.PressAsync("DTC acronym status (MT598)");
        await page.PressAsync("Show the message at line 30");
        await page.SeesAsync("Line 30: Acronym status");
        Assert.Contains(",-502601.75,", Encoding.UTF8.GetString(await page.DownloadAsync("Export CSV")));
    }
}
