using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Portal.Data.Storage;
using Portal.Hosting;
using Portal.Ui;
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
    public async Task It_answers_only_its_own_name_over_HTTPS_or_from_a_trusted_proxy(
        string proxy,
        string scheme,
        string host,
        HttpStatusCode status
    )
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
            var keys = await portal
                .Services.GetRequiredService<Store>()
                .ReadAsync(db => db.DataProtectionKeys.Select(key => key.Xml).ToListAsync());
            Assert.Contains("EncryptedData", Assert.Single(keys));
            Assert.DoesNotContain("masterKey", keys[0]);
            Assert.False(Directory.Exists(_data["keys"]));
        }

        _data.Write("other.pfx", LiveFolder.NewCertificate());
        Assert.Contains(
            "cannot be decrypted",
            (await Assert.ThrowsAsync<SetupException>(() => StartAsync("https", "Keys:Certificate=other.pfx"))).Message
        );
        await using var again = await StartAsync("https");
    }

    [Fact]
    public async Task Health_and_metrics_show_a_batch_that_cannot_be_delivered()
    {
        _data.Write("blocked", "a file where the folder should be");
        await using var portal = await WebPortal.StartAsync(
            PortalFixture.Load(
                _data.Path,
                "Sandbox:History=false",
                "Sandbox:Answers=false",
                "Folders:Outbox=blocked/outbox"
            ),
            "http://127.0.0.1:0"
        );
        using var client = Client(portal);
        Assert.Equal("Healthy", await client.GetStringAsync("/health"));

        var saved = await portal.Services.GetRequiredService<Items>().SaveAsync(Actors.Operator, Examples.Full());
        var plan = await portal
            .Services.GetRequiredService<SendPlanner>()
            .PlanAsync(Actors.Operator, [saved.Item.Item.ItemVersion]);
        await portal.Services.GetRequiredService<Sender>().SendAsync(Actors.Operator, plan, acknowledgesWarnings: true);
        await Eventually.TrueAsync(async () => await client.GetStringAsync("/health") == "Degraded", "degraded health");

        var read = ReadMetrics(portal);
        Assert.Equal(
            (true, 1, 0),
            (read["portal.outbox.age"] > 0, read["portal.outbox.failures"], read["portal.inbox.lag"])
        );
    }

    [Fact]
    public async Task Health_and_metrics_show_that_inquiry_is_behind()
    {
        await using var portal = await WebPortal.StartAsync(
            PortalFixture.Load(_data.Path, "Sandbox:History=false"),
            "http://127.0.0.1:0"
        );
        using var client = Client(portal);
        Assert.Equal("Healthy", await client.GetStringAsync("/health"));

        _data.Write("inbox/output", File.ReadAllBytes(Repository.Case("output/unknown-record.dat")));
        await Eventually.TrueAsync(async () => await client.GetStringAsync("/health") == "Degraded", "degraded health");

        var read = ReadMetrics(portal);
        Assert.Equal(
            (1, 0, 0),
            (read["portal.inbox.held"], read["portal.inbox.set_aside"], read["portal.inbox.failing"])
        );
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
        collector.MapPost("/v1/metrics", async (HttpRequest request) =>
            received.TrySetResult(await new StreamReader(request.Body).ReadToEndAsync())
        );
        await collector.StartAsync();
        await using var portal = await StartAsync("https", $"Telemetry:Endpoint={collector.Urls.Single()}/v1/metrics");

        OpenTelemetry.Metrics.MeterProviderExtensions.ForceFlush(
            portal.Services.GetRequiredService<OpenTelemetry.Metrics.MeterProvider>()
        );

        Assert.Contains("portal.outbox.age", await received.Task.WaitAsync(TimeSpan.FromMinutes(1)));
    }

    internal static HttpClient Client(WebApplication portal) =>
        new(
            new HttpClientHandler
            {
                AllowAutoRedirect = false,
                ServerCertificateCustomValidationCallback = (_, certificate, _, _) =>
                    certificate.Subject == "CN=portal.test",
            }
        )
        {
            BaseAddress = new Uri(portal.Urls.Single()),
        };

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
