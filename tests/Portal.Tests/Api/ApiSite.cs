using System.Collections.Concurrent;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using Portal.Data.Storage;
using Portal.Hosting;
using Portal.Training;
using Portal.Validation.Calendar;

namespace Portal.Tests.Api;

/// <summary>
/// The whole web host on a loopback port, in a sandbox that runs only when told to. A test fails if the portal logs an
/// error.
/// </summary>
internal sealed class ApiSite : IAsyncDisposable, ILoggerProvider, ILogger
{
    private readonly TempFolder _folder = new();
    private readonly ConcurrentQueue<string> _errors = [];
    private Setup _setup;
    private WebApplication _app;
    private int _tokens;
    private bool _isInRealTime;

    public HttpClient Http { get; private set; }

    /// <summary>An operator's token for firm 0123.</summary>
    public Caller Operator { get; private set; }

    public static Task<ApiSite> StartAsync(string engine = "Sqlite", params string[] settings) =>
        StartAsync(new ApiSite(), engine, settings);

    /// <summary>For what waits for a real time to come.</summary>
    public static Task<ApiSite> StartInRealTimeAsync(string[] settings) =>
        StartAsync(new ApiSite { _isInRealTime = true }, "Sqlite", settings);

    private static async Task<ApiSite> StartAsync(ApiSite site, string engine, string[] settings)
    {
        site._setup = PortalFixture.Load(
            site._folder.Path,
            ["Sandbox:History=false", "Sandbox:Answers=false", .. Databases.NewSettings(engine), .. settings]
        );
        await site.ListenAsync();
        site.Operator = await site.CallerAsync(Role.Operator);
        return site;
    }

    public async Task RestartAsync()
    {
        await StopAsync();
        await ListenAsync();
    }

    public T Get<T>() => _app.Services.GetRequiredService<T>();

    public Task<T> QueryAsync<T>(Func<PortalDb, Task<T>> query) => Get<Store>().ReadAsync(query);

    public async Task<Caller> CallerAsync(Role role, string firms = "0123") =>
        new(this, await Get<Tokens>().IssueAsync(Actors.Administrator, $"system-{++_tokens}", role, firms.Split(',')));

    /// <summary>Has the sandbox answer all that was sent, once the outbox has let go of it.</summary>
    public async Task CycleAsync()
    {
        await Eventually.TrueAsync(
            () => QueryAsync(db => db.Deliveries.AllAsync(delivery => delivery.DueAt == null)),
            "delivery"
        );
        await Get<SandboxControls>().RunCycleAsync(Actors.Operator);
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await QueryAsync(db => db.Database.EnsureDeletedAsync());
        await StopAsync();
        _folder.Dispose();
        Assert.True(_errors.IsEmpty, string.Join('\n', _errors));
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) =>
        categoryName.StartsWith("Portal.", StringComparison.Ordinal)
            ? this
            : Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance;

    IDisposable ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

    void ILogger.Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception exception,
        Func<TState, Exception, string> formatter
    ) => _errors.Enqueue($"{formatter(state, exception)} {exception}");

    void IDisposable.Dispose() => Http?.Dispose();

    // Wednesday 14 January 2026, which is when the samples' follow-ups are in time.
    private async Task ListenAsync()
    {
        var time = _isInRealTime
            ? TimeProvider.System
            : new FakeTimeProvider(Eastern.ToInstant(new DateTime(2026, 1, 14, 9, 0, 0)));
        _app = await WebPortal.StartAsync(_setup, "http://127.0.0.1:0", services =>
            services.AddSingleton<TimeProvider>(time).AddSingleton<ILoggerProvider>(this)
        );
        Http = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false })
        {
            BaseAddress = new Uri(_app.Urls.Single() + "/api/v1/"),
        };
    }

    private async Task StopAsync()
    {
        Http.Dispose();
        await _app.StopAsync();
        await _app.DisposeAsync();
    }
}

/// <summary>A system with a token, or with none.</summary>
internal sealed record Caller(ApiSite Site, string Secret)
{
    public Task<Reply> GetAsync(string path, params string[] headers) => SendAsync(HttpMethod.Get, path, null, headers);

    public Task<Reply> DeleteAsync(string path) => SendAsync(HttpMethod.Delete, path, null);

    public Task<Reply> PostAsync(string path, object json, params string[] headers) =>
        SendAsync(
            HttpMethod.Post,
            path,
            new StringContent(json.ToString(), Encoding.UTF8, "application/json"),
            headers
        );

    public async Task<long> CreateAsync(object json) =>
        (long)(await PostAsync("transactions", json)).Is(HttpStatusCode.Created)["transaction"]["id"];

    public Task<Reply> SendAllAsync(string product = "full-transfer", params string[] headers) =>
        PostAsync("batches", $$"""{"products":["{{product}}"],"acknowledgeWarnings":true}""", headers);

    public async Task<JsonArray> ListAsync(string path) =>
        (await GetAsync(path)).Is(HttpStatusCode.OK)["items"].AsArray();

    /// <param name="headers">Each as <c>Name: value</c>.</param>
    public async Task<Reply> SendAsync(HttpMethod method, string path, HttpContent content, params string[] headers)
    {
        using var request = new HttpRequestMessage(method, path) { Content = content };
        request.Headers.Authorization = Secret is null ? null : new("Bearer", Secret);
        foreach (var header in headers.Select(header => header.Split(": ", 2)))
        {
            request.Headers.TryAddWithoutValidation(header[0], header[1]);
        }

        var response = await Site.Http.SendAsync(request);
        return new Reply(response, await response.Content.ReadAsStringAsync());
    }
}

internal sealed record Reply(HttpResponseMessage Response, string Text)
{
    /// <summary>Asserts the status, and that a refusal is problem details. Gives the body.</summary>
    public JsonNode Is(HttpStatusCode status)
    {
        Assert.True(
            Response.StatusCode == status,
            $"{Response.RequestMessage.RequestUri.AbsolutePath} gave {(int)Response.StatusCode}: {Text}"
        );
        var json = Text == "" ? null : JsonNode.Parse(Text);
        if (status >= HttpStatusCode.BadRequest)
        {
            Assert.Equal(
                ("application/problem+json", (int)status),
                (Response.Content.Headers.ContentType.MediaType, (int)json["status"])
            );
        }

        return json;
    }

    public void Blames(string path, string cause, HttpStatusCode status = HttpStatusCode.UnprocessableEntity) =>
        Assert.True(
            Is(status)["errors"]?[path]?[0].ToString().Contains(cause, StringComparison.Ordinal) == true,
            $"Expected {path}: {cause}, but got {Text}"
        );
}
