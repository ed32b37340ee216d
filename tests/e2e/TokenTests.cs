using System.Net;
using Portal.Ui;

namespace Portal.E2e;

public class TokenTests
{
    [Fact]
    public async Task A_token_is_shown_once_works_and_stops_when_revoked()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Administrator");
        await page.FollowAsync("API Tokens");
        await page.ExpectPageAsync("API Tokens");
        await page.FillAsync("Name=back-office");
        await page.Field("0123 Sample Brokerage").CheckAsync();
        await page.PressAsync("Issue token");
        var secret = await page.Field("New token").InputValueAsync();

        using var http = new HttpClient
        {
            BaseAddress = new Uri(site.Portal.Url),
            DefaultRequestHeaders = { Authorization = new("Bearer", secret) },
        };
        Assert.Equal(HttpStatusCode.OK, (await http.GetAsync("/api/v1/transactions")).StatusCode);
        Assert.Equal((int)HttpStatusCode.Unauthorized, (await page.APIRequest.GetAsync("/api/v1/transactions")).Status);

        await page.OpenAsync("/admin/tokens", "API Tokens");
        await page.SeesAsync("back-office");
        await Expect(page.Field("New token")).ToHaveCountAsync(0);
        await page.PressAsync("Revoke back-office");
        await page.ConfirmAsync("Revoke");
        await page.SeesAsync("Revoked back-office.");
        Assert.Equal(HttpStatusCode.Unauthorized, (await http.GetAsync("/api/v1/transactions")).StatusCode);
    }

    [Fact]
    public async Task Revoking_an_old_token_leaves_a_new_ones_secret_on_the_screen()
    {
        await using var site = await Site.StartAsync();
        var page = await site.SignInAsync("Administrator");
        foreach (var name in new[] { "old", "new" })
        {
            await page.OpenAsync("/admin/tokens", "API Tokens");
            await page.FillAsync($"Name={name}");
            await page.Field("0123 Sample Brokerage").CheckAsync();
            await page.PressAsync("Issue token");
            await page.SeesAsync($"Issued {name}.");
        }

        var secret = await page.Field("New token").InputValueAsync();
        await page.PressAsync("Revoke old");
        await page.ConfirmAsync("Revoke");
        await page.SeesAsync("Revoked old.");

        await Expect(page.Field("New token")).ToHaveValueAsync(secret);
    }
}
