using Portal.Ui;

namespace Portal.E2e;

public class EntryScreenTests
{
    [Fact]
    public async Task A_failed_submit_moves_to_the_first_error_and_keeps_what_was_typed()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        await page.OpenAsync("/input/partial-transfer-deliverer");

        await page.FillAsync("Original Receiver=0122|Customer Name=<b>A^B</b>|Amount=1.234");
        await page.PressAsync("Submit");

        await Expect(page.Field("Customer Name")).ToBeFocusedAsync();
        await Expect(page.Field("Customer Name")).ToHaveValueAsync("<b>A^B</b>");
        await page.GetByRole(AriaRole.Link, new() { Name = "Amount has more than two decimal places" }).ClickAsync();
        await Expect(page.Asset(1).Field("Amount")).ToBeFocusedAsync();

        // A browser's own type-ahead would stop at a code that merely starts with 5.
        await page.Asset(1).Field("Settling Location and Reason").PressSequentiallyAsync("55");
        await page.Keyboard.PressAsync("Tab");
        await page.SeesAsync("SEDOL Number");
        await page.Asset(1).Field("Settling Location and Reason").PressSequentiallyAsync("35 opt");
        await page.FillAsync("Symbol=AAPL  270115C00152500");
        await Expect(page.Field("Expiration Date")).ToHaveValueAsync("01-15-2027");
        await Expect(page.Field("Symbol")).ToHaveValueAsync("AAPL");

        await page.PressAsync("Reset");
        await Expect(page.Field("Customer Name")).ToHaveValueAsync("");
    }

    [Fact]
    public async Task Assets_are_listed_changed_and_removed_and_the_next_page_can_be_filled()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        await page.OpenAsync("/input/add-asset");
        await page.FillAsync(
            "Transfer Type=FUL|Original Receiver=0122|ACATS Control Number=20260050000001|Settling "
                + "Location and Reason=40 CRED"
        );
        for (var number = 1; number <= 3; number++)
        {
            await page.FillAssetAsync(number, $"Amount={number}|Asset Description=BALANCE {number}");
            await page.NextAssetAsync(number + 1);
        }

        await page.PressAsync("Remove asset 1");
        await page.SeesAsync("2 assets in this transfer");
        await Expect(page.Asset(1).Field("Amount")).ToHaveValueAsync("2.00");
        await page.FillAsync("Amount=20");
        await page.Field("Fill my next input page with this data").CheckAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Submit" }).DblClickAsync();
        await page.SeesAsync("Saved as item 1");

        await Expect(page.Field("ACATS Control Number")).ToHaveValueAsync("20260050000001");
        await page.FollowAsync("item 1");
        await page.SeesAsync("00000000000020,00");
        await page.SeesAsync("00000000000003,00");
        await Expect(page.Content()).Not.ToContainTextAsync("BALANCE 1");
        await page.OpenAsync("/summary/add-asset");
        await page.SeesAsync("1 to 1 of 1");
        await page.Field("Select All").CheckAsync();
        await page.PressAsync("Delete");
        await page.ConfirmAsync("Delete");
        await page.SeesAsync("No unsent item matches.");
    }

    [Fact]
    public async Task A_half_filled_form_is_offered_again_after_a_restart()
    {
        await using var site = await Site.StartProcessAsync();
        var page = await site.SignInAsync("Operator");
        await page.OpenAsync("/input/full-transfer");
        await page.FillAsync("Primary SSN=900000001|Secondary SSN=12|Customer Name=SAMPLE HALF DONE");
        var second = await page.Context.NewPageAsync();
        await Eventually.TrueAsync(
            async () =>
            {
                await second.OpenAsync("/input/full-transfer");
                return await second.GetByText("SAMPLE HALF DONE").CountAsync() > 0;
            },
            "a stored draft"
        );

        await site.RestartAsync();
        await page.OpenAsync("/input/full-transfer");
        await page.PressAsync("Restore draft");

        await Expect(page.Field("Customer Name")).ToHaveValueAsync("SAMPLE HALF DONE");
        await page.SeesAsync("Secondary SSN has 2 digits");
        await page.FillAsync(
            "Original Deliverer=0122|Receiver Customer Account Number=R1|Deliverer Customer Account "
                + "Number=D1|Secondary SSN=|Account Type=SN"
        );
        await page.SubmitAsync();
        await page.OpenAsync("/input/full-transfer");
        await Expect(page.GetByText("Restore draft")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task The_second_of_two_editors_is_told_and_loses_nothing()
    {
        await using var site = await Site.StartAsync();
        var first = await site.SignInAsync("Supervisor");
        var second = await site.SignInAsync("Operator");
        await first.KeySampleAsync(Catalog.FullTransfer);
        await Task.WhenAll(first.OpenAsync("/input/full-transfer/1"), second.OpenAsync("/input/full-transfer/1"));

        await first.FillAsync("Comments=First");
        await first.PressAsync("Submit");
        await first.SeesAsync("Your changes are saved.");
        await second.FillAsync("Comments=Second");
        await second.PressAsync("Submit");

        await second.SeesAsync("was changed by demo.supervisor");
        await second.SeesAsync("Comments: First → Second");
        await Expect(second.Field("Comments")).ToHaveValueAsync("Second");
        await second.PressAsync("Save mine over theirs");
        await first.SeesAsync("Second");
    }

    [Fact]
    public async Task A_click_that_lands_just_after_the_server_has_opened_a_group_leaves_it_open()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        await page.OpenAsync("/input/fund-registration");
        var group = page.Locator("details.group", new() { HasText = "Bank details" }).First;
        await Expect(group).Not.ToHaveAttributeAsync("open", "");

        // In the page, so that the click follows the opening at once however slow the machine is.
        await group.EvaluateAsync(
            """
            group => new MutationObserver((_, observer) => {
              observer.disconnect();
              setTimeout(() => { group.firstElementChild.click(); group.dataset.clicked = ''; });
            }).observe(group, { attributeFilter: ['open'] })
            """
        );
        await group
            .Field("Bank Account Number")
            .EvaluateAsync("box => { box.value = '1'; box.dispatchEvent(new Event('change', { bubbles: true })); }");

        await Expect(group).ToHaveAttributeAsync("data-clicked", "");
        await Expect(group).ToHaveAttributeAsync("open", "");
        await group.Locator("summary").ClickAsync();
        await Expect(group).Not.ToHaveAttributeAsync("open", "");
    }
}
