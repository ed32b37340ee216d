using System.Collections.Specialized;
using System.Net;
using System.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Portal.Hosting;
using Portal.Ui;

namespace Portal.Tests.GoingLive;

public sealed class OidcTests : IAsyncLifetime, IDisposable
{
    private const string Refused = "/sign-in?problem=provider";

    private readonly TempFolder _data = new();
    private readonly IdentityProvider _provider = new();
    private WebApplication _portal;
    private HttpClient _client;
    private NameValueCollection _asked;

    private Users Users => _portal.Services.GetRequiredService<Users>();

    public async Task InitializeAsync()
    {
        await _provider.StartAsync();
        string[] oidc = [$"Authority={_provider.Url}", "ClientId=portal", "ClientSecret=test", "Scopes:0=groups"];
        LiveFolder.Write(_data.Path, [.. oidc.Select(setting => "SignIn:Oidc:" + setting)]);
        _portal = await WebPortal.StartAsync(Setup.Load(_data.Path), "https://127.0.0.1:0");
        _client = LiveHostTests.Client(_portal);
        await Users.SaveFirmAsync(Actor.System(), "0123", "Sample Brokerage");
        await Users.CreateAsync(
            Actor.System(),
            new UserChange("local.admin", Role.Administrator, [], Password: "correct horse battery")
        );
    }

    public async Task DisposeAsync()
    {
        await _portal.DisposeAsync();
        await _provider.DisposeAsync();
    }

    public void Dispose()
    {
        _client.Dispose();
        _data.Dispose();
    }

    [Theory]
    [InlineData("sample.operator", "operator", "0123", true, true)]
    [InlineData("o'sample@firm.example", "Operator", "0123", true, true)]
    [InlineData("sample.operator", "Operator", "0123", false, false)]
    [InlineData("sample.operator", "Janitor", "0123", true, false)]
    [InlineData("sample.operator", "Operator", "0999", true, false)]
    [InlineData("local.admin", "Operator", "0123", true, false)]
    public async Task The_identity_provider_gives_the_role_and_the_firms(
        string name,
        string role,
        string firm,
        bool isSigned,
        bool isAdmitted
    )
    {
        _provider.Claims["preferred_username"] = name;
        _provider.Claims["roles"] = new[] { role, "Staff" };
        _provider.Claims["firms"] = firm;
        _provider.SignsWithItsKey = isSigned;

        Assert.StartsWith(isAdmitted ? "/summary" : Refused, await SignInAsync());

        Assert.Equal(
            isAdmitted ? HttpStatusCode.OK : HttpStatusCode.Redirect,
            (await _client.GetAsync("/summary")).StatusCode
        );
        string[] users = isAdmitted
            ? ["Administrator for no firm", "Operator for 0123"]
            : ["Administrator for no firm"];
        Assert.Equal(users, (await Users.ListAsync(Actor.System())).Select(Users.Describe));
    }

    [Theory]
    [InlineData("17", "/summary")]
    [InlineData("someone else", Refused)]
    public async Task What_the_token_lacks_is_read_from_userinfo(string subject, string leadsTo)
    {
        _provider.Claims.Remove("roles");
        _provider.UserInfo = new { sub = subject, roles = new[] { "Everyone", "Operator" } };

        Assert.StartsWith(leadsTo, await SignInAsync());
        Assert.Equal("openid profile groups", _asked["scope"]);
    }

    [Theory]
    [InlineData(0, "/summary")]
    [InlineData(3600, Refused)]
    public async Task The_sign_in_at_the_provider_must_be_fresh(int secondsAgo, string leadsTo)
    {
        _provider.Claims["auth_time"] = DateTimeOffset.UtcNow.ToUnixTimeSeconds() - secondsAgo;

        Assert.StartsWith(leadsTo, await SignInAsync());
        Assert.Equal(("login", "0"), (_asked["prompt"], _asked["max_age"]));
    }

    [Fact]
    public async Task Signing_out_leads_through_the_provider_and_back()
    {
        await SignInAsync();

        var there = (await PostAsync("/account/sign-out", "why", "idle")).Headers.Location;

        var told = HttpUtility.ParseQueryString(there.Query);
        Assert.Equal(_provider.Url + "/logout", there.GetLeftPart(UriPartial.Path));
        Assert.StartsWith("ey", told["id_token_hint"]);
        var back = await _client.GetAsync($"{told["post_logout_redirect_uri"]}?state={told["state"]}");
        Assert.Equal("/sign-in?problem=idle", back.Headers.Location.OriginalString);
        Assert.Equal(HttpStatusCode.Redirect, (await _client.GetAsync("/summary")).StatusCode);
    }

    [Fact]
    public async Task A_provider_that_is_down_is_said_to_be()
    {
        _provider.IsDown = true;

        var answer = await PostAsync("/account/provider", "returnUrl", "/");

        Assert.Contains("cannot be reached", await _client.GetStringAsync(answer.Headers.Location));
    }

    private async Task<HttpResponseMessage> PostAsync(string path, string name, string value)
    {
        var page = await _client.GetStringAsync("/sign-in");
        var token = WebUtility.HtmlDecode(page.Split("__RequestVerificationToken\" value=\"")[1].Split('"')[0]);
        return await _client.PostAsync(
            path,
            new FormUrlEncodedContent([new(name, value), new("__RequestVerificationToken", token)])
        );
    }

    /// <summary>Gives where it leads.</summary>
    private async Task<string> SignInAsync()
    {
        _asked = HttpUtility.ParseQueryString(
            (await PostAsync("/account/provider", "returnUrl", "/summary")).Headers.Location.Query
        );
        using var answer = new FormUrlEncodedContent([new("code", _asked["nonce"]), new("state", _asked["state"])]);
        return (await _client.PostAsync(_asked["redirect_uri"], answer)).Headers.Location.OriginalString;
    }
}
