namespace Portal.E2e;

public class LifeCycleTests
{
    private const string Customer =
        "Customer Name=SAMPLE CUSTOMER ONE|Receiver Customer Account Number=R1|Primary SSN=900000001|Account Type=SN";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_full_transfer_goes_from_request_to_settlement_and_is_on_every_inquiry_page(bool varies)
    {
        await using var site = await Site.StartAsync($"Sandbox:VariesOutput={varies}");
        var receiver = await site.SignInAsync("Supervisor");
        var deliverer = await site.SignInAsync("Operator", "0122");
        var control = await RequestAsync(receiver, "0122", "D1");

        // The deliverer's page has been open all along.
        await deliverer.SeesAsync("Answer request");
        await Queued(deliverer, "Answer request", "Add an Asset").ClickAsync();
        await Expect(deliverer.Field("ACATS Control Number")).ToHaveValueAsync(control);
        await Expect(deliverer.Asset(1).Field("ISIN")).ToBeFocusedAsync();
        await deliverer.FillAsync(
            "Asset Category=EQU|Amount=5108|Quantity=100|ISIN=99999D106|Asset Description=WIDGETS"
        );
        await deliverer.SeesAsync("EXAMPLE WIDGETS INC COM");
        await deliverer.NextAssetAsync(2);
        await deliverer.FillAssetAsync(
            2,
            "Settling Location and Reason=40 CRED|Asset Category=|Amount=250.75|Asset Description=CASH"
        );
        await deliverer.NextAssetAsync(3);
        await deliverer.FillAssetAsync(
            3,
            "Settling Location and Reason=10|Asset Category=MFNM|Amount=1498|Quantity=100|ISIN=99999A102|Asset "
                + "Description=GROWTH FUND|Fund Customer Account=F1"
        );
        await deliverer.NextAssetAsync(4);
        await deliverer.FillAssetAsync(
            4,
            "Settling Location and Reason=35 OPT|Option Category=01|Asset Category=OPT|Amount=310|Quantity=2|Asset "
                + "Description=CALL|Symbol=XMPL  300118C00055000|Buy/Sell=S"
        );
        await deliverer.SubmitAsync();
        await deliverer.SendAllAsync();
        await deliverer.SeesAsync("Confirmed");

        await receiver.OpenAsync("/");
        await Queued(receiver, "Register fund", "Fund Registration").ClickAsync();
        await receiver.ExpectPageAsync("Fund Registration");
        await receiver.SubmitAsync();
        await receiver.SendAllAsync();
        await receiver.OpenAsync($"/transfers/{control}");
        await receiver.SeesAsync("Fund: Acknowledged");
        await receiver.FillAsync("Note for your colleagues=Agreed to <the> statement");
        await receiver.PressAsync("Add note");
        await receiver.SeesAsync("Agreed to <the> statement");
        await receiver.EndDaysAsync(2);
        await receiver.SeesAsync("310 - Settle Close");
        await receiver.SeesAsync("4, worth USD 7,166.75");

        await FindAsync(receiver, "history", $"ACATS Control Number={control}", "Transaction Summary");
        await receiver.FollowAsync("FR ADD");
        await receiver.FollowAsync("Transaction Details");
        await receiver.ExpectPageAsync("Mutual Fund Registration Transaction Detail");
        await receiver.SeesAsync("•••••0001");
        await receiver.PressAsync("Reveal sensitive fields");
        await receiver.SeesAsync("900000001");
        await FindAsync(receiver, "position", "Deliverer Number=0122|Security=99999A102", "Asset Transfer List");
        await receiver.FollowAsync("000004");
        await receiver.SeesAsync("B - Buy");
        await receiver.FollowAsync("XMPL");
        await receiver.SeesAsync("JAN 2030 55 CALL");
        await FindAsync(receiver, "settlement", "Settling Location=40", "Settlement Asset List");
        await receiver.FollowAsync("000002");
        await receiver.SeesAsync("NORMAL");
        await receiver.FollowAsync("0122");
        await receiver.SeesAsync("instructions are not shown");
        await receiver.GetByLabel("Find a transfer").First.ClickAsync();
        await receiver.Keyboard.PressAsync("Alt+s");
        await receiver.Keyboard.TypeAsync("900-00-0001\n");
        await receiver.SeesAsync(control);
        Assert.DoesNotContain("0001", receiver.Url.Replace(site.Portal.Url, ""));
        Assert.Contains(
            $"{control},0123,0122,FUL - Full Transfer,SAMPLE CUSTOMER ONE,310",
            System.Text.Encoding.UTF8.GetString(await receiver.DownloadAsync("Export CSV"))
        );
        await receiver.OpenAsync("/output/reports");
        await receiver.FollowAsync("RECEIVE INSTRUCTIONS REPORT");
        await receiver.SeesAsync("GROWTH FUND");

        // A typed control number brings the rest with it.
        await deliverer.OpenAsync("/input/residual-credit");
        await deliverer.FillAsync($"Associated ACATS Control Number={control}");
        await Expect(deliverer.Field("Customer Name")).ToHaveValueAsync("SAMPLE CUSTOMER ONE");
        await Expect(deliverer.Field("Primary SSN")).ToHaveValueAsync("•••••0001");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_soft_reject_is_corrected_from_the_queue_and_the_batch_signed_off(bool varies)
    {
        await using var site = await Site.StartAsync($"Sandbox:VariesOutput={varies}");
        var page = await site.SignInAsync("Supervisor");
        var control = await RequestAsync(page, "9001", "D1R02");

        await page.OpenAsync("/");
        await page.SeesAsync("02 - Account title mismatch");
        await page.PressAsync("Take");
        await page.SeesAsync("Give up");
        await Queued(page, "Correct soft reject", "Adjust Transfer").ClickAsync();
        await page.Field("Customer Name").PressAsync("End");
        await page.Keyboard.TypeAsync(" JR");
        await page.SubmitAsync();
        await page.SendAllAsync();
        await page.FillAsync("Review comment=Checked against the form");
        await page.PressAsync("Sign off");
        await page.SeesAsync("Signed off by demo.supervisor");

        await page.OpenAsync($"/transfers/{control}");
        await page.SeesAsync("SAMPLE CUSTOMER ONE JR");
        await Expect(page.Locator(".timeline .badge"))
            .ToHaveTextAsync(["100 - Request", "140 - Request Reject", "110 - Request Adjust", "200 - Review"]);
        await page.OpenAsync($"/input/adjust-transfer?control={control}");
        await page.FillAsync("Account Type=JT");
        await page.PressAsync("Submit");
        await page.SeesAsync("status 200 does not allow it");
        await page.OpenAsync($"/input/reject-transfer?control={control}");
        await Expect(page.Field("Reason Code")).ToBeFocusedAsync();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_annuity_is_followed_through_a_soft_reject_to_its_expiry(bool varies)
    {
        await using var site = await Site.StartAsync($"Sandbox:VariesOutput={varies}");
        var page = await site.SignInAsync("Operator");
        var control = await RequestAsync(page, "9001", "D1A01");
        await page.OpenAsync("/");
        await Queued(page, "Register annuity", "Insurance Registration").ClickAsync();
        await page.FillAsync(
            "Insurance Transfer Type=02|Contract Number=VA-S01|All Representatives Included Indicator=N"
        );
        await page.SubmitAsync();
        await page.SendAllAsync();

        await page.OpenAsync($"/transfers/{control}");
        await page.SeesAsync("20 days left");
        await page.EndDaysAsync(1);
        await page.SeesAsync("Send a REP through IPS");
        await page.PressAsync("I sent a REP");
        await page.SeesAsync("Sent a REP through IPS for asset 000007.");
        await page.OpenAsync("/");
        await page.SeesAsync("You sent a REP on");
        await page.EndDaysAsync(20);

        await page.SeesAsync("Expired. Twenty business days have passed");
        await page.SeesAsync("(reason 900)");
    }

    private static ILocator Queued(IPage page, string what, string action) =>
        page.GetByRole(AriaRole.Row).Filter(new() { HasText = what }).GetByRole(AriaRole.Link, new() { Name = action });

    private static async Task<string> RequestAsync(IPage page, string deliverer, string account)
    {
        await page.OpenAsync("/input/full-transfer");
        await page.FillAsync($"Original Deliverer={deliverer}|Deliverer Customer Account Number={account}|{Customer}");
        await page.SubmitAsync();
        await page.SendAllAsync();
        await page.FollowAsync("Full Transfer");
        return await page.Content().Locator("a[href^='/transfers/']").InnerTextAsync();
    }

    private static async Task FindAsync(IPage page, string inquiry, string criteria, string view)
    {
        await page.OpenAsync($"/inquiry/{inquiry}");
        await page.FillAsync(criteria);
        await page.PressAsync("Search");
        await Expect(page).ToHaveURLAsync(new System.Text.RegularExpressions.Regex(@"\?"));
        await page.ReloadAsync();
        await page.SeesAsync("1 to 1 of 1");
        await page.FollowAsync(view);
        await page.ExpectPageAsync(view);
    }
}
