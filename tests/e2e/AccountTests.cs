using System.Net;
using Portal.Ui;

namespace Portal.E2e;

public class AccountTests
{
    [Fact]
    public async Task A_service_bureau_user_is_created_signs_in_and_sees_one_firm_at_a_time()
    {
        await using var site = await Site.StartAsync();
        var administrator = await site.SignInAsync("Administrator");
        await administrator.FollowAsync("Users");
        await administrator.FillAsync("User name=bureau.operator|Password=correct horse battery");
        await administrator.Field("0122 Example Securities").CheckAsync();
        await administrator.Field("0123 Sample Brokerage").CheckAsync();
        await administrator.PressAsync("Save user");
        await administrator.SeesAsync("Saved bureau.operator.");

        var page = await site.NewPageAsync();
        await page.GotoAsync("/input/full-transfer");
        await page.FillAsync("User name=bureau.operator|Password=wrong");
        await page.PressAsync("Sign in");
        await page.SeesAsync("You were not signed in.");
        await page.FillAsync("User name=bureau.operator|Password=correct horse battery");
        await page.PressAsync("Sign in");
        await page.ExpectPageAsync("Choose a password");
        await page.FillAsync("New password=Password1234|New password again=Password1234");
        await page.PressAsync("Continue");
        await page.SeesAsync("too easy to guess");
        await page.FillAsync("New password=purple monkey dishes|New password again=purple monkey dishes");
        await page.EvaluateAsync(
            "() => { const form = document.forms[0]; form.requestSubmit(); setTimeout(() => "
                + "form.requestSubmit(), 40); }"
        );
        await Expect(page.Field("Original Receiver")).ToHaveValueAsync("0122");

        await SwitchAsync(page, "0123");
        await page.KeySampleAsync(Catalog.FullTransfer);
        var item = await page.GetByRole(AriaRole.Link, new() { Name = "item " }).GetAttributeAsync("href");
        await SwitchAsync(page, "0122");
        await page.OpenAsync(item);
        await page.SeesAsync("was not found for your firm");

        // The open page must stop by itself.
        await administrator.PressAsync("Change bureau.operator");
        await administrator.SeesAsync("Change bureau.operator");
        await administrator.Field("Disabled").CheckAsync();
        await administrator.PressAsync("Save user");
        await Expect(page.GetByRole(AriaRole.Heading, new() { Name = "Sign in" })).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Signing_out_ends_every_tab_of_that_browser_and_no_other_browser()
    {
        await using var site = await Site.StartAsync();
        var first = await site.SignInAsync("Supervisor");
        var elsewhere = await site.SignInAsync("Supervisor");
        var second = await first.Context.NewPageAsync();
        await second.OpenAsync("/summary");
        var cookies = await first.Context.CookiesAsync();

        await first.PressAsync("Sign out");

        await second.SeesAsync("Your sign-in has ended.");
        await first.Context.AddCookiesAsync(
            cookies.Select(cookie => new Microsoft.Playwright.Cookie
            {
                Name = cookie.Name,
                Value = cookie.Value,
                Url = site.Portal.Url,
            })
        );
        await first.GotoAsync("/summary");
        await first.ExpectPageAsync("Sign in");
        await elsewhere.OpenAsync("/my-account", "My Account");
        await elsewhere.SeesAsync("This one");
        await Expect(elsewhere.GetByText("End this sign-in")).ToHaveCountAsync(0);
    }

    [Theory]
    [InlineData("http://127.0.0.1:0", null, null, true)]
    [InlineData("http://0.0.0.0:0", null, null, false)]
    [InlineData("http://127.0.0.1:0", "X-Forwarded-For", "192.0.2.1", false)]
    [InlineData("http://127.0.0.1:0", "Host", "portal.example", false)]
    public async Task Demo_buttons_need_a_portal_that_only_this_machine_reaches(
        string listensOn,
        string header,
        string value,
        bool areOffered
    )
    {
        await using var site = await Site.StartAtAsync(listensOn);
        using var client = new HttpClient { BaseAddress = new Uri(site.Portal.Url.Replace("0.0.0.0", "127.0.0.1")) };
        if (header is not null)
        {
            client.DefaultRequestHeaders.Add(header, value);
        }

        var signIn = await client.GetStringAsync("/sign-in");
        var token = WebUtility.HtmlDecode(signIn.Split("__RequestVerificationToken\" value=\"")[1].Split('"')[0]);
        using var form = new FormUrlEncodedContent([
            new("name", "demo.supervisor"),
            new("__RequestVerificationToken", token),
        ]);
        var answer = await client.PostAsync("/account/demo", form);

        Assert.Equal(
            (areOffered, areOffered),
            (
                signIn.Contains("demo.supervisor", StringComparison.Ordinal),
                answer.RequestMessage.RequestUri.AbsolutePath == "/"
            )
        );
        Assert.True((await client.GetStringAsync("/css/theme.css")).Length > 1000);
    }

    private static async Task SwitchAsync(IPage page, string firm)
    {
        await page.GetByLabel("Acting for").SelectOptionAsync(firm);
        await page.PressAsync("Switch");
        await page.ExpectPageAsync("Home");
    }
}
