using Portal.Ui;

namespace Portal.E2e;

public class AssetGridTests
{
    private const string Transfer =
        "Original Receiver=0122|Customer Name=SAMPLE|Receiver Customer Account Number=A1|"
        + "Deliverer Customer Account Number=B1|Primary SSN=900000005|Account Type=SN|Cash/Margin/Short=C";

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public async Task Twenty_known_stocks_take_a_CUSIP_and_a_quantity_each_over_a_slow_link(int delay)
    {
        await using var site = await Site.StartAsync("Sandbox:Answers=false");
        using var link = new SlowLink(site.Portal.Url, eachWay: TimeSpan.FromMilliseconds(75));
        var page = await site.SignInAsync("Operator", url: link.Url);
        await page.OpenAsync("/input/partial-transfer-deliverer");
        await page.FillAsync(Transfer);

        await page.Asset(1).Field("ISIN").FocusAsync();
        await page.TypeAsync(string.Concat(Enumerable.Range(1, 20).Select(row => $"99999D106\t{row}\n")), delay);

        // 210 shares at the master's 51.08.
        await page.SeesAsync("20 assets in this transfer, USD 10,726.80");
        Assert.Empty(await page.ViolationsAsync());
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.GetByRole(AriaRole.Button, new() { Name = "Submit", Exact = true })).ToBeFocusedAsync();
        await page.Keyboard.PressAsync("Space");
        await page.SeesAsync("Saved as item 1");
        await page.SendAllAsync();
        await page.SeesDeliveredAsync();
        var records = File.ReadAllLines(Assert.Single(Directory.GetFiles(site.Data["outbox"], "DTS*")))[2..^1];
        Assert.Equal(
            Enumerable.Range(1, 20).Select(row => $"{row:000000000000},0000"),
            records.Select(record => record[250..267])
        );
        Assert.All(records, record => Assert.Matches("EQU +0005 +US99999D1063.*EXAMPLE WIDGETS INC COM", record));
    }

    [Fact]
    public async Task A_firm_and_a_security_are_found_by_name_in_their_own_fields()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        await page.OpenAsync("/input/partial-transfer-deliverer");
        var options = page.GetByRole(AriaRole.Listbox).GetByRole(AriaRole.Option);

        await page.Field("Original Receiver").PressSequentiallyAsync("automatic b");
        await Expect(options).ToHaveTextAsync(["9001 AUTOMATIC BROKER", "9002 AUTOMATIC BANK"]);
        await page.Keyboard.PressAsync("ArrowDown");
        Assert.Empty(await page.ViolationsAsync());
        await page.Keyboard.PressAsync("Tab");
        await page.Asset(1).Field("ISIN").PressSequentiallyAsync("growth");
        await options.ClickAsync();

        await Expect(page.Field("Original Receiver")).ToHaveValueAsync("9001");
        await Expect(page.Asset(1).Field("Asset Description")).ToHaveValueAsync("SAMPLE GROWTH FUND");
        await Expect(page.Asset(1).Field("Fund Customer Account")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Rows_keyed_while_the_connection_is_down_are_saved()
    {
        await using var site = await Site.StartAsync();
        site.ExpectsLostConnections = true;
        using var link = new SlowLink(site.Portal.Url, eachWay: TimeSpan.FromMilliseconds(20));
        var page = await site.SignInAsync("Operator", url: link.Url);
        await page.OpenAsync("/input/partial-transfer-deliverer");
        await page.FillAsync(Transfer);
        await page.Asset(1).Field("ISIN").FocusAsync();

        link.Cut();
        await Expect(page.Locator("#components-reconnect-modal")).ToBeVisibleAsync();
        await page.TypeAsync(string.Concat(Enumerable.Range(1, 6).Select(row => $"99999E104\t{row}\n")));
        link.Restore();

        // 21 shares at 87.40.
        await page.SeesAsync("6 assets in this transfer, USD 1,835.40");
        await page.SubmitAsync();
    }

    [Fact]
    public async Task What_is_keyed_outlives_a_fill_that_crosses_it_and_replaces_one_that_came_first()
    {
        await using var site = await Site.StartAsync();
        using var link = new SlowLink(site.Portal.Url, eachWay: TimeSpan.FromMilliseconds(150));
        var page = await site.SignInAsync("Operator", url: link.Url);
        await page.OpenAsync("/input/partial-transfer-deliverer");
        await page.FillAsync(Transfer);
        var amount = page.Asset(2).Field("Amount");

        await page.Asset(1).Field("ISIN").FocusAsync();
        await page.TypeAsync("xmpl\t1\t\tMINE\t\t25\nxmpl\t100\t", delay: 15);
        await Expect(amount).ToHaveValueAsync("5108.00");
        await page.TypeAsync("5000\n");

        await page.SeesAsync("2 assets in this transfer, USD 5,051.08");
        await Expect(page.Asset(1).Field("Asset Description")).ToHaveValueAsync("MINE");
        await Expect(page.Asset(1).Field("Settling Location and Reason")).ToHaveValueAsync("25");
    }

    [Fact]
    public async Task Keying_goes_on_past_the_rows_shown_and_through_More_Assets()
    {
        await using var site = await Site.StartAsync();
        using var link = new SlowLink(site.Portal.Url, eachWay: TimeSpan.FromMilliseconds(75));
        var page = await site.SignInAsync("Operator", url: link.Url);
        await page.OpenAsync("/input/partial-transfer-deliverer");
        await page.FillAsync(Transfer);
        await page.Field("More Assets").CheckAsync();
        await page.Asset(1).Field("ISIN").FocusAsync();
        await page.TypeAsync(string.Concat(Enumerable.Repeat("xmpl\t1\n", 36)));
        await page.SeesAsync("36 assets in this transfer");
        await page.PressAsync("Earlier assets");
        await Expect(page.Asset(1).Field("ISIN")).ToBeFocusedAsync();

        await page.Asset(30).Field("Quantity").FillAsync("50");
        await page.Keyboard.PressAsync("ArrowDown");
        await page.TypeAsync("60\t");

        // 144 shares at 51.08.
        await page.SeesAsync("36 assets in this transfer, USD 7,355.52");
        await Expect(page.Asset(31).Field("Quantity")).ToHaveValueAsync("60");
    }

    // The look-up and the new row make more renders than Blazor sends ahead of the browser's receipts.
    [Fact]
    public async Task The_keyboard_moves_to_the_next_asset_only_when_More_Assets_shows_as_done()
    {
        await using var site = await Site.StartAsync();
        using var link = new SlowLink(site.Portal.Url, eachWay: TimeSpan.FromMilliseconds(75));
        var page = await site.SignInAsync("Operator", url: link.Url);
        for (var form = 0; form < 3; form++)
        {
            await page.OpenAsync("/input/partial-transfer-deliverer");
            await page.FillAsync(Transfer);
            await page.Field("More Assets").CheckAsync();
            await page.Asset(1).Field("ISIN").FocusAsync();

            await page.TypeAsync("xmpl\t1\nxmpl\t2\nxmpl\t3\t");

            // 6 shares at 51.08.
            await page.SeesAsync("3 assets in this transfer, USD 306.48");
            await Expect(page.Asset(3).Field("Amount")).ToBeFocusedAsync();
        }
    }

    [Fact]
    public async Task A_search_takes_a_firms_name()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        await page.OpenAsync("/inquiry/position");

        await page.FillAsync("Deliverer Number=example sec");
        await page.PressAsync("Search");

        await Expect(page).ToHaveURLAsync(new System.Text.RegularExpressions.Regex("=0122"));
    }

    [Fact]
    public async Task Keys_typed_after_an_early_Submit_do_not_land_in_the_first_field_as_the_page_finishes_loading()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        using var link = new SlowLink(site.Portal.Url, eachWay: TimeSpan.FromMilliseconds(900));
        await page.OpenAsync($"{link.Url}/input/partial-transfer-deliverer");
        await page.FillAsync(Transfer);
        await page.Field("More Assets").CheckAsync();
        await page.Asset(1).Field("ISIN").FocusAsync();

        await page.TypeAsync("xmpl\t1\nxmpl\t2\t");

        await page.SeesAsync("2 assets in this transfer");
        await Expect(page.Field("Original Receiver")).ToHaveValueAsync("0122");
    }

    [Fact]
    public async Task Enter_in_a_rows_further_fields_or_above_the_grid_moves_on_and_saves_nothing()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        await page.OpenAsync("/input/partial-transfer-deliverer");
        await page.FillAsync(Transfer);
        await page.FillAssetAsync(1, "ISIN=99999D106|Quantity=1");
        await page.OpenDetailsAsync(1);

        await page.Field("Customer Name").FocusAsync();
        await page.TypeAsync("X\n");
        await Expect(page.Field("Customer Name")).Not.ToBeFocusedAsync();
        await page.Asset(1).Field("Comments").FocusAsync();
        await page.TypeAsync("LOT 1\n99999E104\t2\t");

        await page.SeesAsync("2 assets in this transfer, USD 225.88");
        await page.SubmitAsync();
        await page.FollowAsync("item 1");
        await page.SeesAsync("Asset Information 2");
    }

    [Fact]
    public async Task No_key_is_lost_after_Enter_with_More_Assets()
    {
        await using var site = await Site.StartAsync();
        using var link = new SlowLink(site.Portal.Url, eachWay: TimeSpan.FromMilliseconds(75));
        var page = await site.SignInAsync("Operator", url: link.Url);
        await page.OpenAsync("/input/partial-transfer-deliverer");
        await page.FillAsync(Transfer);
        await page.FillAssetAsync(1, "ISIN=99999D106|Quantity=1");
        await page.SeesAsync("USD 51.08");

        await page.Field("More Assets").CheckAsync();
        await page.TypeAsync("\n99999E104\t2\t", delay: 20);

        await Expect(page.Asset(2).Field("ISIN")).ToHaveValueAsync("US99999E1047");
        await page.SeesAsync("2 assets in this transfer, USD 225.88");
    }
}
