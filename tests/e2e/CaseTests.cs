using System.IO.Compression;
using System.Text;
using Portal.Ui;

namespace Portal.E2e;

public class CaseTests
{
    private const string Positions = "Account Number,Security,Quantity,Market Value\n";

    [Fact]
    public async Task A_case_goes_from_the_signed_form_to_a_dividend_forwarded_a_month_on_and_is_exported()
    {
        await using var site = await Site.StartAsync();
        var receiver = await site.SignInAsync("Operator", "0122");
        var deliverer = await site.SignInAsync("Supervisor");
        await LoadAsync(
            site,
            deliverer,
            "accounts",
            "Account Number,Account Title,Primary SSN,Account Type\nD1,SAMPLE CASE,900000001,SN"
        );
        await LoadAsync(site, deliverer, "positions", Positions + "D1,XMPL,100,5108");

        await receiver.OpenAsync("/input/full-transfer");
        await receiver.FillAsync(
            "Original Deliverer=0123|Customer Name=SAMPLE CASE|Receiver Customer Account Number=R1|Deliverer "
                + "Customer Account Number=D1|Primary SSN=900000001|Account Type=SN"
        );
        await receiver.SubmitAsync();
        await receiver.FollowAsync("Attach its signed form");
        await AttachFormAsync(site, receiver);
        await receiver.OpenAsync("/send");
        await receiver.Field("Select All").CheckAsync();
        await receiver.PressAsync("Submit");
        await receiver.PressAsync("Show form.png");
        await Expect(receiver.GetByAltText("form.png")).ToHaveJSPropertyAsync("naturalWidth", 1);
        await receiver.PressAsync("Send batch");

        await deliverer.OpenAsync("/");
        await deliverer.FollowAsync("Proposal: Add 1 asset");
        await deliverer.PressAsync("Accept");
        await deliverer.SeesAsync("Keyed 1 item.");
        var transfer = new Uri(deliverer.Url).AbsolutePath.Replace("/proposal", "");
        await deliverer.SendAllAsync();
        await deliverer.SeesAsync("Confirmed");
        await receiver.OpenAsync(transfer);
        await receiver.SeesAsync("Signed by SAMPLE CASE on 01-05-2026, in ink.");
        await deliverer.OpenAsync(transfer);
        await AttachFormAsync(site, deliverer);

        await deliverer.EndDaysAsync(24);
        await LoadAsync(site, deliverer, "positions", Positions + "D1,CASH,,18.42");
        await deliverer.OpenAsync("/reconciliation");
        await deliverer.SeesAsync("USD 18.42 came into the account");
        Assert.Empty(await deliverer.ViolationsAsync());
        Assert.Contains(",18.42,USD,", Encoding.UTF8.GetString(await deliverer.DownloadAsync("Export CSV")));
        await deliverer.PressAsync("Close");
        await deliverer.PressAsync("Close it");
        await deliverer.SeesAsync("Say why it is closed.");
        await deliverer.PressAsync("Cancel");
        await Expect(deliverer.GetByRole(AriaRole.Button, new() { Name = "Close", Exact = true })).ToBeFocusedAsync();
        await Expect(deliverer.GetByText("Say why it is closed.")).ToBeHiddenAsync();
        await deliverer.OpenAsync("/queue");
        await deliverer.FollowAsync("Residual Credit");
        await Expect(deliverer.Asset(1).Field("Amount")).ToHaveValueAsync("18.42");
        await deliverer.SubmitAsync();
        await deliverer.SendAllAsync();
        await deliverer.SeesAsync("Confirmed");
        await deliverer.OpenAsync("/queue");
        await deliverer.SeesAsync("Nothing needs action just now.");

        await deliverer.OpenAsync(transfer);
        using var zip = new ZipArchive(new MemoryStream(await deliverer.DownloadAsync("Export the case")));
        using var summary = new StreamReader(zip.GetEntry("summary.txt").Open());
        Assert.Matches(
            "(?s)310 - Settle Close.*RCR - Residual Credit.*USD 18.42.*Signed by SAMPLE CASE",
            await summary.ReadToEndAsync()
        );
        Assert.Equal(2, zip.Entries.Count(entry => entry.FullName.StartsWith("sent/", StringComparison.Ordinal)));
    }

    private static async Task AttachFormAsync(Site site, IPage page)
    {
        await (await page.FileBoxAsync("PDF, JPEG or PNG to attach")).SetInputFilesAsync(
            site.Data.Write("form.png", Pictures.Png)
        );
        await page.FillAsync("Signed by=SAMPLE CASE|Signed on=01-05-2026|How=Ink");
        await page.PressAsync("Record signature");
        await page.SeesAsync("Signed by SAMPLE CASE");
    }

    private static async Task LoadAsync(Site site, IPage page, string list, string csv)
    {
        await page.OpenAsync("/books");
        await (await page.FileBoxAsync($"Load {list}")).SetInputFilesAsync(site.Data.Write($"{list}.csv", csv));
        await page.SeesAsync($"Loaded 1 row of {list}");
    }
}
