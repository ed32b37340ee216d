using Portal.Ui;

namespace Portal.E2e;

/// <summary>What was typed outlives an outage of any length.</summary>
public class LongOutageTests
{
    private const string Transfer =
        "Original Receiver=0122|Customer Name=SAMPLE ONE|Receiver Customer Account Number=A1|"
        + "Primary SSN=900000005|Account Type=SN|Cash/Margin/Short=C";

    [Fact]
    public async Task A_page_keeps_trying_for_longer_than_the_framework_would()
    {
        await using var site = await Site.StartAsync();
        site.ExpectsLostConnections = true;
        using var link = new SlowLink(site.Portal.Url, eachWay: TimeSpan.Zero);
        var page = await site.SignInAsync("Operator", url: link.Url);
        await page.OpenAsync("/input/full-transfer");
        var tries = 0;
        page.Request += (_, request) => tries += request.Url.Contains("negotiate") ? 1 : 0;

        await CutAsync(page, link);
        await page.FillAsync("Customer Name=TYPED IN THE OUTAGE");
        for (var each = 1; each <= 33; each++)
        {
            await Eventually.TrueAsync(() => tries >= each, $"try {each}");
        }

        link.Restore();

        await Expect(page.Locator("#components-reconnect-modal")).ToBeHiddenAsync();
        await Expect(page.Field("Customer Name")).ToHaveValueAsync("TYPED IN THE OUTAGE");
    }

    [Fact]
    public async Task After_the_server_has_lost_the_page_the_draft_and_what_was_typed_since_come_back()
    {
        await using var site = await Site.StartProcessAsync();
        site.ExpectsLostConnections = true;
        using var link = new SlowLink(site.Portal.Url, eachWay: TimeSpan.Zero);
        var page = await site.SignInAsync("Operator", url: link.Url);
        var other = await site.SignInAsync("Administrator", url: link.Url);
        await other.OpenAsync("/admin/firms");
        await page.OpenAsync("/input/partial-transfer-deliverer");
        await page.FillAsync(Transfer);
        await page.FillAssetAsync(1, "ISIN=99999D106|Quantity=1");
        await page.SeesAsync("USD 51.08");

        await CutAsync(page, link);
        await site.RestartUnderOpenPagesAsync();
        await page.FillAsync("Deliverer Customer Account Number=TYPED-LATE");
        await page.FillAssetAsync(2, "ISIN=99999E104|Quantity=2");
        await page.Asset(3).Field("ISIN").FocusAsync();

        // More rows than stand ready, so that the last ones have no row to go in.
        await page.TypeAsync(string.Concat(Enumerable.Repeat("99999D106\t1\n", 4)));
        await other.FillAsync("Participant number=0777|Name=Typed late");
        link.Restore();

        await Expect(page.GetByText("What you had typed is back.")).ToBeVisibleAsync();
        await page.SeesAsync("6 assets in this transfer, USD 430.20");
        await page.SubmitAsync();
        await page.FollowAsync("item 1");
        await Expect(page.Content())
            .ToContainTextAsync(
                new System.Text.RegularExpressions.Regex(
                    "(?=.*TYPED-LATE)(?=.*SAMPLE ONE)(?=.*•••••0005)",
                    System.Text.RegularExpressions.RegexOptions.Singleline
                )
            );
        Assert.Equal(0, await page.EvaluateAsync<int>("JSON.stringify(sessionStorage).split('900000005').length - 1"));
        await Expect(other.GetByText("What you had typed is back.")).ToBeVisibleAsync();
        await other.PressAsync("Save firm");
        await Expect(other.GetByRole(AriaRole.Row, new() { Name = "0777" })).ToContainTextAsync("Typed late");
    }

    [Fact]
    public async Task A_recovery_saves_nothing_by_itself_and_a_long_text_is_sent_again()
    {
        const string Rule = "A request without its signed form";
        await using var site = await Site.StartProcessAsync();
        site.ExpectsLostConnections = true;
        using var link = new SlowLink(site.Portal.Url, eachWay: TimeSpan.Zero);
        var page = await site.SignInAsync("Supervisor", url: link.Url);
        await page.OpenAsync("/forms");
        var template = page.Locator("#letter-template");
        await page.FillAsync($"{Rule}=Warn");
        await page.SeesAsync("Saved the rule.");

        await CutAsync(page, link);
        await template.FillAsync("TYPED LATE {assets} {taxWarning}");
        await template.BlurAsync();
        link.Restore();
        await Expect(page.Locator("#components-reconnect-modal")).ToBeHiddenAsync();
        await page.PressAsync("Save the template");
        await page.SeesAsync("Saved the template.");
        var other = await site.SignInAsync("Supervisor");
        await other.OpenAsync("/forms");
        await Expect(other.Locator("#letter-template")).ToHaveValueAsync("TYPED LATE {assets} {taxWarning}");
        await other.FillAsync($"{Rule}=Hold");
        await other.SeesAsync("Saved the rule.");

        await template.FillAsync("NOT YET SAVED");
        await site.RestartUnderOpenPagesAsync();

        await Expect(page.GetByText("What you had typed is back.")).ToBeVisibleAsync();
        await Expect(template).ToHaveValueAsync("NOT YET SAVED");
        await Expect(page.Field(Rule)).ToHaveValueAsync("Hold");
    }

    private static async Task CutAsync(IPage page, SlowLink link)
    {
        link.Cut();
        await Expect(page.Locator("#components-reconnect-modal")).ToBeVisibleAsync();
    }
}
