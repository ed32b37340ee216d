using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.Ui;

namespace Portal.E2e;

public class KeyAndSendTests
{
    // Nothing collects the outbox, so that its files can be read.
    private static readonly string[] Quiet = ["Sandbox:Answers=false"];

    [Fact]
    public async Task Two_transfers_are_keyed_edited_sent_resent_and_found_after_a_restart()
    {
        await using var site = await Site.StartProcessAsync(Quiet);
        var page = await site.SignInAsync("Supervisor");

        await page.FollowAsync("Full Transfer");
        await page.FillAsync(
            "Original Deliverer=0122|Customer Name=SAMPLE CUSTOMER WON|Receiver Customer Account "
                + "Number=R0000001|Deliverer Customer Account Number=00451200"
        );
        await page.FillAsync("Primary SSN=900-00-0001|Account Type=SN|Transaction Reference ID=REF-0001");
        await page.SubmitAsync();
        await page.KeySampleAsync(Catalog.PartialDeliverer);
        await page.OpenAsync("/summary");
        await page.FollowAsync("List Full Transfer");
        await page.FollowAsync("Edit item 1");
        await Expect(page.Field("Primary SSN")).ToHaveValueAsync("•••••0001");
        await page.FillAsync("Customer Name=SAMPLE CUSTOMER ONE");
        await page.PressAsync("It is the same customer: put them back");
        await Expect(page.Field("Primary SSN")).ToHaveValueAsync("•••••0001");
        await page.PressAsync("Submit");
        await page.SeesAsync("Your changes are saved.");
        await page.SendAllAsync();
        await page.SeesDeliveredAsync();

        var file = Assert.Single(await OutboxAsync(site, 1));
        var day = file[^11..^5];
        string[] expected =
        [
            $"HDR.S49999.E00.C0123.S0123{day[2..]}20{day[..2]}ACATS INPUT              N001 *".PadRight(80),
            File.ReadAllLines(Repository.Sample("full-transfer.dat"))[1],
            .. File.ReadAllLines(Repository.Sample("partial-transfer-deliverer.dat"))[1..^1],
            "END.S49999.E00.C0123.S01230000005".PadRight(80),
        ];
        Assert.Equal(string.Concat(expected.Select(record => record + "\n")), File.ReadAllText(file));

        await page.PressAsync("Resend");
        await page.ConfirmAsync("Resend");
        Assert.Equal([file, file + ".R1"], await OutboxAsync(site, 2));
        Assert.Equal(File.ReadAllBytes(file), File.ReadAllBytes(file + ".R1"));

        await site.RestartAsync();
        await page.OpenAsync("/batches", "Sent Batches");
        await page.FollowAsync("001");
        await page.FollowAsync("Full Transfer");
        await page.FollowAsync("0001");
        await page.SeesAsync("TI03560101A");
        await Expect(page.Content()).Not.ToContainTextAsync("900000001");
        await page.PressAsync("Reveal sensitive fields");
        await page.SeesAsync("900000001");
        await page.OpenAsync("/audit");
        await page.SeesAsync("Customer Name: SAMPLE CUSTOMER WON → SAMPLE CUSTOMER ONE");
    }

    [Fact]
    public async Task One_of_each_of_the_sixteen_is_keyed_and_sent()
    {
        await using var site = await Site.StartAsync(Quiet);
        var page = await site.SignInAsync("Operator");

        foreach (var product in Catalog.Acats)
        {
            await page.KeySampleAsync(product);
            await page.OpenAsync($"/summary/{product}/search", product.ListName);
            await page.PressAsync("Search");
            await page.SeesAsync("1 to 1 of 1");
        }

        await page.SendAllAsync();

        await page.SeesAsync("16 items");
        var fromSpreadsheets = Catalog
            .Acats.SelectMany(product => new AcatsEncoder(LayoutSet.BuiltIn).Encode(Steps.Sample(product)))
            .Select(record => record.Text);
        Assert.Equal(fromSpreadsheets, File.ReadAllLines(Assert.Single(await OutboxAsync(site, 1)))[1..^1]);
    }

    [Fact]
    public async Task A_full_transfer_typed_at_speed_over_a_slow_link_loses_nothing()
    {
        await using var site = await Site.StartAsync(Quiet);
        using var link = new SlowLink(site.Portal.Url, eachWay: TimeSpan.FromMilliseconds(75));
        var page = await site.SignInAsync("Operator", url: link.Url);
        await page.Keyboard.PressAsync("Alt+g");
        await page.Keyboard.TypeAsync("full t\n");
        await Expect(page.Field("Original Deliverer")).ToBeFocusedAsync();

        foreach (
            var value in new[]
            {
                "9001",
                "SAMPLE CUSTOMER TWO, JT TEN",
                "R0000002",
                "X12345678",
                "900-00-0002",
                "900 00 0003",
                "jt",
                "00123",
                "0045",
                "Signed form on file",
            }
        )
        {
            await page.Keyboard.TypeAsync(value, new() { Delay = 5 });
            await page.Keyboard.PressAsync("Tab");
        }

        await page.Keyboard.TypeAsync("REF-0002\n");
        await page.SeesAsync("Saved as item 1");
        await page.SendAllAsync();
        Assert.Equal(
            File.ReadAllLines(Repository.Sample("full-transfer.dat"))[2],
            File.ReadAllLines(Assert.Single(await OutboxAsync(site, 1)))[1]
        );
    }

    private static async Task<string[]> OutboxAsync(Site site, int count)
    {
        string[] Files() =>
            Directory.Exists(site.Data["outbox"]) ? [.. Directory.GetFiles(site.Data["outbox"], "DTS*").Order()] : [];
        await Eventually.TrueAsync(() => Files().Length >= count, "files in the outbox");
        return Files();
    }
}
