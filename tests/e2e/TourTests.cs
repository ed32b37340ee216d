using Portal.Ui;

namespace Portal.E2e;

public class TourTests
{
    [Fact]
    public async Task The_tour_works_by_keyboard_alone()
    {
        await using var site = await Site.StartAsync();
        var page = await site.NewPageAsync();
        await page.GotoAsync("/");
        await ActivateAsync(page, AriaRole.Button, "Operator firm 0123");
        await page.ExpectPageAsync("Home");

        await GoToAsync(page, "full", "Full Transfer");
        await Expect(page.Field("Original Deliverer")).ToBeFocusedAsync();
        await page.TypeAsync("9001\tSAMPLE TOUR CUSTOMER\tR100\tD100\t900-00-0100\t\tSN\n");
        await page.SeesAsync("Saved as item 1");
        await Expect(page.GetByRole(AriaRole.Navigation, new() { Name = "Main" })).ToContainTextAsync("1 unsent");

        await GoToAsync(page, "send", "Send");
        await ActivateAsync(page, AriaRole.Checkbox, "Select All", key: "Space");
        await ActivateAsync(page, AriaRole.Button, "Submit");
        await page.SeesAsync("Customer Name: SAMPLE TOUR CUSTOMER");
        await ActivateAsync(page, AriaRole.Button, "Send batch");
        await ActivateAsync(page, AriaRole.Link, "Batch 001");
        await page.SeesAsync("Confirmed");

        await page.Keyboard.PressAsync("Alt+s");
        await page.TypeAsync("tour\n");
        await ActivateAsync(page, AriaRole.Link, "0000001");
        await page.SeesAsync("You must review the assets");
        for (var day = 0; day < 2; day++)
        {
            var before = await page.Locator(".sandbox-bar b").InnerTextAsync();
            await ActivateAsync(page, AriaRole.Button, "End the day");
            await Expect(page.Locator(".sandbox-bar b")).Not.ToHaveTextAsync(before);
        }

        await page.SeesAsync("310 - Settle Close");
        await TabToAsync(page, page.GetByRole(AriaRole.Tab, new() { Name = "Overview" }));
        await page.Keyboard.PressAsync("ArrowRight");
        await Expect(page.GetByRole(AriaRole.Tab, new() { Name = "Transaction Summary" })).ToBeFocusedAsync();
        await page.Keyboard.PressAsync("Enter");
        await page.ExpectPageAsync("Transaction Summary");
    }

    [Fact]
    public async Task A_folded_group_opens_for_its_error_and_the_footer_hides_no_field()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        await page.SetViewportSizeAsync(1024, 700);
        await page.OpenAsync("/input/fund-registration");
        var routing = page.Locator("#Disbursement-AbaNumber-0");
        await Expect(routing).ToBeHiddenAsync();

        await Expect(page.Field("Transfer Type")).ToBeFocusedAsync();
        for (var field = 0; field < 40; field++)
        {
            await page.Keyboard.PressAsync("Tab");
            var focused = await page.Locator(":focus").BoundingBoxAsync();
            var footer = await page.Locator(".action-bar").BoundingBoxAsync();
            Assert.True(focused.Y + focused.Height <= footer.Y, $"The footer hides field {field}.");
        }

        await page.GetByText("Bank details").ClickAsync();
        await routing.FillAsync("123");
        await page.GetByText("Bank details").ClickAsync();
        await page.PressAsync("Submit");
        await page.SeesAsync("Nothing was saved");
        await Expect(routing).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_date_is_typed_or_picked_and_one_that_cannot_be_read_stays_in_its_box()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        await page.OpenAsync("/batches");

        await page.FillAsync("Date=13-45-2026");
        await page.PressAsync("Search");

        await Expect(page.Field("Date")).ToHaveAttributeAsync("aria-invalid", "true");
        await Expect(page.Field("Date")).ToHaveValueAsync("13-45-2026");
        await page.FillAsync("Date=03-02-2026");
        await page.PressAsync("Calendar for Date");
        await page.GetByRole(AriaRole.Dialog).GetByText("17", new() { Exact = true }).ClickAsync();

        await Expect(page.Field("Date")).ToHaveValueAsync("03-17-2026");
    }

    private static async Task GoToAsync(IPage page, string typed, string heading)
    {
        await page.Keyboard.PressAsync("Alt+g");
        await page.TypeAsync(typed + "\n");
        await page.ExpectPageAsync(heading);
    }

    private static async Task ActivateAsync(IPage page, AriaRole role, string name, string key = "Enter")
    {
        await TabToAsync(page, page.GetByRole(role, new() { Name = name }).First);
        await page.Keyboard.PressAsync(key);
    }

    private static async Task TabToAsync(IPage page, ILocator target)
    {
        await Expect(target).ToBeEnabledAsync();
        for (
            var presses = 0;
            !await target.EvaluateAsync<bool>("element => element === document.activeElement");
            presses++
        )
        {
            Assert.True(presses < 150, $"Tab never reaches {target}.");
            await page.Keyboard.PressAsync("Tab");
        }
    }
}
