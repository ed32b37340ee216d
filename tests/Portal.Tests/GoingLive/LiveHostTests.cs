using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using Portal.Data.Storage;
using Portal.Hosting;
using Portal.Validation;

namespace Portal.Tests.GoingLive;

public sealed class LiveHostTests : IDisposable
{
    private readonly TempFolder _data = new();

    public void Dispose() => _data.Dispose();

    [Theory]
    [InlineData("DataTrak:SysId=", "DataTrak:SysId")]
    [InlineData("Keys:Certificate=", "Keys:Certificate is needed")]
    [InlineData("Keys:Password=wrong", "Keys:Certificate cannot be opened")]
    [InlineData("Web:Hosts:0=", "Web:Hosts")]
    [InlineData("Web:TrustedProxies:0=", "HTTPS")]
    [InlineData("SignIn:LocalAccounts=false", "Oidc:Authority")]
    public async Task It_will_not_start_without_what_makes_it_safe(string setting, string named) =>
        Assert.Contains(named, (await Assert.ThrowsAsync<SetupException>(() => StartAsync("http", setting))).Message);

    [Theory]
    [InlineData("127.0.0.1", "https", null, HttpStatusCode.OK)]
    [InlineData("127.0.0.1", null, null, HttpStatusCode.BadRequest)]
    [InlineData("192.0.2.1", "https", null, HttpStatusCode.BadRequest)]
    [InlineData("127.0.0.1", "https", "other.example", HttpStatusCode.BadRequest)]
    public async Task It_answers_only_its_own_name_over_HTTPS_or_from_a_trusted_proxy(string proxy, string scheme, string host, HttpStatusCode status)
    {
        await using var portal = await StartAsync("http", $"Web:TrustedProxies:0={proxy}");
        using var client = Client(portal);
        client.DefaultRequestHeaders.Host = host;
        client.DefaultRequestHeaders.TryAddWithoutValidation("X-Forwarded-Proto", scheme);
        client.DefaultRequestHeaders.Add("X-Forwarded-For", "192.0.2.7");

        var answer = await client.GetAsync("/sign-in");

        Assert.Equal(status, answer.StatusCode);
        if (answer.IsSuccessStatusCode)
        {
            Assert.All(answer.Headers.GetValues("Set-Cookie"), cookie => Assert.Contains("secure", cookie));
            Assert.Contains("script-src 'self';", answer.Headers.GetValues("Content-Security-Policy").Single());
            Assert.DoesNotContain("demo.", await answer.Content.ReadAsStringAsync());
        }
    }

    [Fact]
    public async Task The_keys_are_in_the_database_and_open_only_with_their_certificate()
    {
        await using (var portal = await StartAsync("https"))
        {
            var keys = await portal.Services.GetRequiredService<Store>().ReadAsync(db => db.DataProtectionKeys.Select(key => key.Xml).ToListAsync());
            Assert.Contains("EncryptedData", Assert.Single(keys));
            Assert.DoesNotContain("masterKey", keys[0]);
            Assert.False(Directory.Exists(_data["keys"]));
        }

        _data.Write("other.pfx", LiveFolder.NewCertificate());
        Assert.Contains("cannot be decrypted", (await Assert.ThrowsAsync<SetupException>(() => StartAsync("https", "Keys:Certificate=other.pfx"))).Message);
        await using var again = await StartAsync("https");
    }

    [Fact]
    public async Task Health_and_metrics_show_a_batch_that_cannot_be_delivered()
    {
        _data.Write("blocked", "a file where the folder should be");
        await using var portal = await WebPortal.StartAsync(Office.Load(_data.Path, "Sandbox:History=false", "Sandbox:Answers=false", "Folders:Outbox=blocked/outbox"), "http://127.0.0.1:0");
        using var client = Client(portal);
        Assert.Equal("Healthy", await client.GetStringAsync("/health"));

        var saved = await portal.Services.GetRequiredService<Items>().SaveAsync(Office.Operator, Examples.Full());
        var sender = portal.Services.GetRequiredService<Sender>();
        await sender.SendAsync(Office.Operator, await sender.PlanAsync(Office.Operator, [saved.Item.Item.Seen]), acknowledgesWarnings: true);
        await Eventually.TrueAsync(async () => await client.GetStringAsync("/health") == "Degraded", "degraded health");

        var read = ReadMetrics(portal);
        Assert.Equal((true, 1, 0), (read["portal.outbox.age"] > 0, read["portal.outbox.failures"], read["portal.inbox.lag"]));
    }

    [Fact]
    public async Task Health_and_metrics_show_that_inquiry_is_behind()
    {
        await using var portal =
            await WebPortal.StartAsync(Office.Load(_data.Path, "Sandbox:History=false"), "http://127.0.0.1:0");
        using var client = Client(portal);
        Assert.Equal("Healthy", await client.GetStringAsync("/health"));

        _data.Write("inbox/output", File.ReadAllBytes(Repository.Case("output/unknown-record.dat")));
        await Eventually.TrueAsync(async () => await client.GetStringAsync("/health") == "Degraded", "degraded health");

        var read = ReadMetrics(portal);
        Assert.Equal(
            (1, 0, 0), (read["portal.inbox.held"], read["portal.inbox.set_aside"], read["portal.inbox.failing"]));
        Assert.True(read["portal.inbox.output_age"] > 0 && read["portal.inbox.contact_age"] > 0);
    }

    [Fact]
    public async Task Metrics_reach_the_collector_that_the_settings_name()
    {
        var received = new TaskCompletionSource<string>();
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        await using var collector = builder.Build();
        collector.Urls.Add("http://127.0.0.1:0");
        collector.MapPost("/v1/metrics", async (HttpRequest request) => received.TrySetResult(await new StreamReader(request.Body).ReadToEndAsync()));
        await collector.StartAsync();
        await using var portal = await StartAsync("https", $"Telemetry:Endpoint={collector.Urls.Single()}/v1/metrics");

        OpenTelemetry.Metrics.MeterProviderExtensions.ForceFlush(portal.Services.GetRequiredService<OpenTelemetry.Metrics.MeterProvider>());

        Assert.Contains("portal.outbox.age", await received.Task.WaitAsync(TimeSpan.FromMinutes(1)));
    }

    [Theory]
    [InlineData("sample.operator", "operator", "0123", true, true)]
    [InlineData("sample.operator", "Operator", "0123", false, false)]
    [InlineData("sample.operator", "Janitor", "0123", true, false)]
    [InlineData("sample.operator", "Operator", "0999", true, false)]
    [InlineData("local.admin", "Operator", "0123", true, false)]
    public async Task The_identity_provider_gives_the_role_and_the_firms(string name, string role, string firm, bool isSignedByProvider, bool isAdmitted)
    {
        await using var provider = await ProviderAsync(new() { ["sub"] = "17", ["preferred_username"] = name, ["roles"] = new[] { role, "Staff" }, ["firms"] = firm }, isSignedByProvider);
        await using var portal = await StartAsync("https", $"SignIn:Oidc:Authority={provider.Urls.Single()}", "SignIn:Oidc:ClientId=portal", "SignIn:Oidc:ClientSecret=test");
        var users = portal.Services.GetRequiredService<Users>();
        await users.SaveFirmAsync(Actor.System(), "0123", "Sample Brokerage");
        await users.CreateAsync(Actor.System(), new UserChange("local.admin", Role.Administrator, [], Password: "correct horse battery"));
        using var client = Client(portal);

        var token = WebUtility.HtmlDecode((await client.GetStringAsync("/sign-in")).Split("__RequestVerificationToken\" value=\"")[1].Split('"')[0]);
        var answer = await client.PostAsync("/account/provider", new FormUrlEncodedContent([new("returnUrl", "/summary"), new("__RequestVerificationToken", token)]));
        var asked = System.Web.HttpUtility.ParseQueryString(answer.Headers.Location.Query);
        answer = await client.PostAsync(asked["redirect_uri"], new FormUrlEncodedContent([new("code", asked["nonce"]), new("state", asked["state"])]));

        Assert.StartsWith(isAdmitted ? "/summary" : "/sign-in?problem=provider", answer.Headers.Location.OriginalString);
        Assert.Equal(isAdmitted ? HttpStatusCode.OK : HttpStatusCode.Redirect, (await client.GetAsync("/summary")).StatusCode);
        Assert.Equal(isAdmitted ? ["Administrator for no firm", "Operator for 0123"] : ["Administrator for no firm"], (await users.ListAsync(Actor.System())).Select(Users.Describe));
    }

    private static HttpClient Client(WebApplication portal) =>
        new(new HttpClientHandler { AllowAutoRedirect = false, ServerCertificateCustomValidationCallback = (_, certificate, _, _) => certificate.Subject == "CN=portal.test" }) { BaseAddress = new Uri(portal.Urls.Single()) };

    /// <summary>A stand-in on loopback. Its authorization code is the nonce, so that it need remember nothing.</summary>
    private static async Task<WebApplication> ProviderAsync(Dictionary<string, object> claims, bool signsWithItsKey)
    {
        static RsaSecurityKey NewKey() => new(System.Security.Cryptography.RSA.Create(2048)) { KeyId = "one" };
        var key = NewKey();
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        var app = builder.Build();
        app.Urls.Add("http://127.0.0.1:0");
        string Url() => app.Urls.Single();
        var published = key.Rsa.ExportParameters(false);
        app.MapGet("/.well-known/openid-configuration", () => new { issuer = Url(), authorization_endpoint = Url() + "/authorize", token_endpoint = Url() + "/token", jwks_uri = Url() + "/keys" });
        app.MapGet("/keys", () => new { keys = new[] { new { kty = "RSA", kid = "one", use = "sig", n = Base64UrlEncoder.Encode(published.Modulus), e = Base64UrlEncoder.Encode(published.Exponent) } } });
        app.MapPost("/token", async (HttpRequest request) =>
        {
            claims["nonce"] = (await request.ReadFormAsync())["code"].ToString();
            var descriptor = new SecurityTokenDescriptor { Issuer = Url(), Audience = "portal", Claims = claims, SigningCredentials = new(signsWithItsKey ? key : NewKey(), SecurityAlgorithms.RsaSha256) };
            return new { access_token = "unused", token_type = "Bearer", id_token = new JsonWebTokenHandler().CreateToken(descriptor) };
        });
        await app.StartAsync();
        return app;
    }

    private async Task<WebApplication> StartAsync(string scheme, params string[] settings)
    {
        LiveFolder.Write(_data.Path, settings);
        return await WebPortal.StartAsync(Setup.Load(_data.Path), $"{scheme}://127.0.0.1:0");
    }

    private static ConcurrentDictionary<string, double> ReadMetrics(WebApplication portal)
    {
        var read = new ConcurrentDictionary<string, double>();
        var meters = portal.Services.GetRequiredService<IMeterFactory>();
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, self) =>
        {
            if (instrument.Meter.Scope == meters && instrument.Meter.Name == Monitoring.MeterName)
            {
                self.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<double>((instrument, value, _, _) => read[instrument.Name] = value);
        listener.Start();
        listener.RecordObservableInstruments();
        return read;
    }
}
