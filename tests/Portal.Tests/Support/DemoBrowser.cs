using System.Text.RegularExpressions;

namespace Portal.Tests.Support;

/// <summary>Plain requests with a browser's cookies, as one of the sandbox's users of firm 0123.</summary>
internal static class DemoBrowser
{
    public static HttpClient Open(Uri portal) =>
        new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false }) { BaseAddress = portal };

    public static async Task<HttpClient> SignInAsync(Uri portal, Role role)
    {
        var browser = Open(portal);
        using var form = await FormAsync(browser, role);
        using var answer = await browser.PostAsync("/account/demo", form);
        Assert.Equal("/", answer.Headers.Location.OriginalString);
        return browser;
    }

    public static async Task<FormUrlEncodedContent> FormAsync(HttpClient browser, Role role)
    {
        var page = await browser.GetStringAsync("/sign-in");
        return new FormUrlEncodedContent(
            new Dictionary<string, string>
            {
                ["__RequestVerificationToken"] = Regex.Match(page, "Token\" value=\"([^\"]+)\"").Groups[1].Value,
                ["name"] = Regex
                    .Match(page, $"value=\"([^\"]+)\" class=\"plain\">{role} <span>firm 0123")
                    .Groups[1]
                    .Value,
            }
        );
    }
}
