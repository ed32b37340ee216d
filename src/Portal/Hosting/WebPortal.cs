using Microsoft.AspNetCore.Components.Server;
using Portal.Account;
using Portal.Aip;
using Portal.Api;
using Portal.Cases;
using Portal.Data.Storage;
using Portal.Data.Webhooks;
using Portal.Shell;
using Portal.Training;
using Portal.Validation;
using Portal.Webhooks;

namespace Portal.Hosting;

/// <summary>The web host.</summary>
internal static class WebPortal
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    // A larger message drops the connection. This holds all that js/connection.js lets a page send at once.
    private const int LargestEvent = 2 * 1024 * 1024;
    private const int MostDisconnectedPages = 500;

    /// <param name="listening">
    /// Called once the sign-in page can be had. On a first start, that is before the demo history has been made.
    /// </param>
    /// <exception cref="SetupException">The database or the address cannot be used.</exception>
    public static async Task<WebApplication> StartAsync(
        Setup setup,
        string? urls,
        Action<IServiceCollection>? customize = null,
        Action<WebApplication>? listening = null
    )
    {
        // The model takes longer than all the rest of a start, so it is built meanwhile. A fault in it is met again
        // below.
        _ = Task.Run(() => PortalDbFactory.BuildModel(setup.Settings.Database.Engine));
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions { ApplicationName = nameof(Portal), ContentRootPath = AppContext.BaseDirectory }
        );
        builder.Configuration.AddInMemoryCollection([
            new("Logging:LogLevel:Default", "Warning"),
            new("Logging:LogLevel:Microsoft.AspNetCore.DataProtection", "Error"),
            new("Logging:LogLevel:Microsoft.Extensions.Hosting", "None"),
        ]);
        builder.Configuration.AddConfiguration(setup.Configuration).AddInMemoryCollection(setup.KestrelFiles());
        urls ??= builder.Configuration["urls"] ?? DefaultUrl;
        builder.WebHost.UseUrls(urls);
        SetupException.ThrowIfAny([.. SecurityCheck.Faults(setup.Settings, setup.ListensOnHttps(urls))]);
        if (!setup.Settings.IsSandbox)
        {
            builder.Logging.AddJsonConsole(options =>
            {
                options.UseUtcTimestamp = true;
                options.TimestampFormat = "O";
            });
        }

        // Without this, static files are empty when the portal runs from its build folder outside Development.
        builder.WebHost.UseStaticWebAssets();

        customize?.Invoke(builder.Services);
        if (setup.Settings.IsSandbox)
        {
            builder.Services.AddSandbox(setup);
        }

        builder.Services.AddOperations(setup).AddSignIn(setup.Settings).AddScreens();
        builder.Services.AddRequestSecurity(setup.Settings).AddMonitoring(setup.Settings);
        builder.Services.AddApi(setup.Settings.Api);
        builder
            .Services.AddRazorComponents()
            .AddInteractiveServerComponents(options => ConfigureCircuits(options, setup.Settings))
            .AddHubOptions(hub => hub.MaximumReceiveMessageSize = LargestEvent);
        builder
            .Services.AddSingleton<StartupBarrier>()
            .AddHostedService<ChangeWatcher>()
            .AddHostedService<OutboxWorker>()
            .AddHostedService<InboxWorker>()
            .AddHostedService<ImportWorker>()
            .AddHostedService<BooksWorker>()
            .AddHostedService<ReportWorker>();

        foreach (var receiver in setup.Settings.Webhooks)
        {
            builder.Services.AddSingleton<IHostedService>(services =>
                ActivatorUtilities.CreateInstance<WebhookWorker>(services, receiver)
            );
        }

        var app = builder.Build();
        try
        {
            await Task.WhenAll(
                Task.Run(app.Services.GetRequiredService<Installation>().OpenAsync),
                Task.Run(() => Map(app))
            );
            await app.Services.GetRequiredService<WebhookCursors>().RegisterAsync();
            await ListenAsync(app);
            listening?.Invoke(app);
            if (setup.Settings.IsSandbox)
            {
                await app.Services.OpenSandboxAsync();
            }

            app.Services.GetRequiredService<StartupBarrier>().Finish();
            return app;
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    private static void ConfigureCircuits(CircuitOptions options, HostSettings settings)
    {
        // A page whose connection is down keeps all that it holds, at about 2 MB each, for everyone at once.
        options.DisconnectedCircuitRetentionPeriod = settings.Web.KeepsDisconnectedPages;
        options.DisconnectedCircuitMaxRetained = MostDisconnectedPages;

        // After that, the framework would resume the page empty and without a word. The browser restores it instead.
        options.PersistedCircuitInMemoryMaxRetained = 0;
    }

    private static void Map(WebApplication app)
    {
        app.UseRequestSecurity(app.Services.GetRequiredService<HostSettings>());
        app.Use(app.Services.GetRequiredService<StartupBarrier>().HoldAsync);
        app.UseOutagePages();
        app.UseApiExceptionHandler();

        // Before authorization, through which the request for the Not Found page must pass in its turn.
        app.UseStatusCodePagesWithReExecute("/not-found", createScopeForStatusCodePages: true);
        app.UseApiStatusCodePages();
        app.UseAuthentication();
        app.UseAuthorization();
        app.UseRateLimiter();
        app.UseAntiforgery();
        app.MapStaticAssets().AllowAnonymous();
        app.MapHealthChecks(Monitoring.HealthPath);
        app.MapSignIn();
        app.MapPdfs();
        app.MapPaperFiles();
        app.MapApi();
        app.MapGet("/download/{ticket}", (string ticket, Downloads downloads, HttpContext context) =>
                downloads.RedeemAsync(ticket, context)
            )
            .RequireAuthorization();

        app.MapRazorComponents<App>()
            .AddInteractiveServerRenderMode(options => options.ContentSecurityFrameAncestorsPolicy = null);
    }

    private static async Task ListenAsync(WebApplication app)
    {
        try
        {
            await app.StartAsync();
        }
        catch (Exception fault)
            when (fault
                    is IOException
                        or FormatException
                        or InvalidOperationException
                        or ArgumentException
                        or System.Net.Sockets.SocketException
                        or System.Security.Cryptography.CryptographicException
            )
        {
            throw new SetupException([
                $"The portal cannot listen there: {fault.Message} Choose another address with --urls.",
            ]);
        }
    }
}
