using System.Collections.Concurrent;

[assembly: CollectionBehavior(MaxParallelThreads = 4)]

namespace Portal.E2e.Support;

/// <summary>A portal with a data folder of its own, and a browser. A test fails if either logs an error.</summary>
internal sealed class Site : IAsyncDisposable
{
    private static readonly Lazy<Task<IBrowser>> Chromium = new(LaunchAsync);

    private readonly List<IBrowserContext> _contexts = [];
    private string[] _settings;

    public TempFolder Data { get; } = new();

    public IRunningPortal Portal { get; private set; }

    public ConcurrentQueue<string> ConsoleErrors { get; } = [];

    /// <summary>Set by a test that cuts the connection, of which the browser then rightly complains.</summary>
    public bool ExpectsLostConnections { get; set; }

    public static Task<Site> StartAsync(params string[] settings) => StartAtAsync("http://127.0.0.1:0", settings);

    /// <summary>As a process of its own, which can be killed.</summary>
    public static async Task<Site> StartProcessAsync(params string[] settings)
    {
        var site = new Site { _settings = ["Sandbox:History=false", .. settings] };
        site.Portal = await PortalProcess.ServeAsync(site.Data.Path, settings: site._settings);
        return site;
    }

    public static async Task<Site> StartAtAsync(string url, params string[] settings)
    {
        var site = new Site();
        site.Portal = await HostedPortal.StartAsync(site.Data.Path, url, ["Sandbox:History=false", .. settings]);
        return site;
    }

    public async Task ServeAtAsync(string url) =>
        Portal = await PortalProcess.ServeAsync(Data.Path, url, _settings = []);

    /// <summary>
    /// Kills the portal and starts it at the same address. Open pages are sent away first, or they would log the lost
    /// socket.
    /// </summary>
    public async Task RestartAsync()
    {
        await Task.WhenAll(
            _contexts.SelectMany(context => context.Pages).Select(page => page.GotoAsync("about:blank"))
        );
        await RestartUnderOpenPagesAsync();
    }

    public async Task RestartUnderOpenPagesAsync()
    {
        await Portal.StopAsync();
        Portal = await PortalProcess.ServeAsync(Data.Path, Portal.Url, _settings);
    }

    public async Task<IPage> NewPageAsync(string url = null, ColorScheme scheme = ColorScheme.Light)
    {
        var options = new BrowserNewContextOptions
        {
            BaseURL = url ?? Portal.Url,
            ViewportSize = new() { Width = 1366, Height = 768 },
            ColorScheme = scheme,
            IgnoreHTTPSErrors = true,
        };
        var context = await (await Chromium.Value).NewContextAsync(options);
        _contexts.Add(context);
        var page = await context.NewPageAsync();
        page.Console += (_, message) => Note(message.Type == "error" ? $"{page.Url}: {message.Text}" : null);
        page.PageError += (_, error) => Note($"{page.Url}: {error}");
        page.Request += (_, request) =>
            Note(
                request.Url.StartsWith("http", StringComparison.Ordinal) && !new Uri(request.Url).IsLoopback
                    ? $"Asked another host for {request.Url}"
                    : null
            );
        return page;
    }

    public async Task<IPage> SignInAsync(
        string role,
        string firm = "0123",
        string url = null,
        ColorScheme scheme = ColorScheme.Light
    )
    {
        var page = await NewPageAsync(url, scheme);
        await page.GotoAsync("/");
        await page.PressAsync($"{role} firm {firm}");
        await page.ExpectPageAsync("Home");
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(_contexts.Select(context => context.CloseAsync()));
        var output = Portal?.Output ?? "";
        await (Portal?.StopAsync() ?? Task.CompletedTask);
        Data.Dispose();
        Assert.True(ConsoleErrors.IsEmpty, string.Join('\n', ConsoleErrors));
        Assert.False(output.Contains("Exception", StringComparison.Ordinal), output);
    }

    private static async Task<IBrowser> LaunchAsync()
    {
        SetDefaultExpectTimeout(30_000);
        var folders = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator);
        string[] names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
        var path = Environment.GetEnvironmentVariable("CHROMIUM")
            ?? names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).First(File.Exists);
        var playwright = await Playwright.CreateAsync();

        // An emulated graphics card draws more slowly than none, and each further process costs messages.
        string[] flags = ["--disable-gpu", "--in-process-gpu", "--enable-features=NetworkServiceInProcess2"];
        return await playwright.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = flags });
    }

    private void Note(string error)
    {
        string[] ofLostConnection = ["onnection", "WebSocket", "net::ERR", "Failed to fetch", "negotiation"];
        if (error is not null && !(ExpectsLostConnections && ofLostConnection.Any(error.Contains)))
        {
            ConsoleErrors.Enqueue(error);
        }
    }
}
