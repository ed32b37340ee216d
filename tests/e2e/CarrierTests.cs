using System.Text.RegularExpressions;
using Portal.Ui;

namespace Portal.E2e;

public class CarrierTests
{
    [Fact]
    public async Task A_clerk_asks_the_carrier_while_keying_an_annuity_and_takes_its_value()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Operator");
        await page.OpenAsync("/input/partial-transfer-deliverer");
        await page.Asset(1).Field("ISIN").FillAsync("99999C108");
        await page.Keyboard.PressAsync("Tab");
        await page.FillAsync("Contract Number=VA-100");
        var dialog = page.GetByRole(AriaRole.Dialog);

        await page.PressAsync("Ask the carrier");
        await dialog.GetByRole(AriaRole.Button, new() { Name = "Ask the carrier" }).ClickAsync();

        await Expect(dialog).ToContainTextAsync("SAMPLE GROWTH PORTFOLIO");
        await dialog.GetByRole(AriaRole.Button, new() { Name = "Use these values" }).ClickAsync();
        await Expect(page.Field("Contract Value")).ToHaveValueAsync("51234.56");
        await Expect(page.Field("Contract Value As-of Date")).ToHaveValueAsync(new Regex(@"^\d\d-\d\d-\d{4}$"));
        await page.FillAsync("Contract Number=VA-200");
        await page.SeesAsync("are still those of contract VA-100");
    }
}
