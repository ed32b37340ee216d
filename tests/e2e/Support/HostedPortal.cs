using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Portal.Hosting;

namespace Portal.E2e.Support;

/// <summary>The web host inside the test process, where its code is compiled once for all the tests.</summary>
internal sealed class HostedPortal : IRunningPortal, ILoggerProvider, ILogger
{
    private readonly ConcurrentQueue<string> _log = [];
    private WebApplication _app;

    public string Url => _app.Urls.Single();

    public string Output => string.Join('\n', _log);

    /// <param name="settings">Each as <c>Database:Engine=PostgreSql</c>.</param>
    public static async Task<HostedPortal> StartAsync(string data, string url, string[] settings)
    {
        // As the program itself does.
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;

        var given = settings
            .Select(setting => setting.Split('=', 2))
            .GroupBy(pair => pair[0])
            .Select(same => KeyValuePair.Create($"Portal:{same.Key}", same.Last()[1]));
        var portal = new HostedPortal();
        portal._app = await WebPortal.StartAsync(Setup.Load(data, given), url, services =>
            services.AddSingleton<ILoggerProvider>(portal)
        );
        return portal;
    }

    public async Task StopAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    IDisposable ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception exception,
        Func<TState, Exception, string> formatter
    ) => _log.Enqueue($"{formatter(state, exception)} {exception}");

    void IDisposable.Dispose() => _log.Clear();
}
