using Microsoft.EntityFrameworkCore;
using Portal.Data.Carriers;
using Portal.Data.Masters;
using Portal.Data.Storage;
using Portal.Hosting;
using Portal.Sandbox;
using Portal.Validation.Calendar;

namespace Portal.Training;

/// <summary>Adds the sandbox to the portal. In Live mode none of this exists.</summary>
internal static class SandboxSetup
{
    public static IServiceCollection AddSandbox(this IServiceCollection services, Setup setup)
    {
        var settings = setup.Settings;
        var clock = new SandboxClock();
        var folders = new SandboxFolders(settings.OutboxFolder, settings.InboxFolder, settings.InData("sandbox"));
        services.AddSingleton(
            new ClearingHouse(
                folders,
                setup.Layouts,
                setup.Rulebook,
                settings.Schedule,
                settings.Sandbox,
                settings.SysId,
                settings.AnswersSysId
            )
        );
        services
            .AddSingleton(clock)
            .AddSingleton(new BusinessClock(clock, settings.Schedule))
            .AddSingleton<ICarrierLine, SandboxCarrierLine>()
            .AddSingleton<SandboxControls>()
            .AddSingleton<DemoHistory>();
        return settings.Sandbox.Answers ? services.AddHostedService<SandboxWorker>() : services;
    }

    /// <summary>Sets the business clock and, on a first start, loads the masters and makes the history.</summary>
    public static async Task OpenSandboxAsync(this IServiceProvider services)
    {
        var clearingHouse = services.GetRequiredService<ClearingHouse>();
        var clock = services.GetRequiredService<SandboxClock>();
        var settings = services.GetRequiredService<HostSettings>();
        if (!await services.GetRequiredService<Store>().ReadAsync(db => db.Securities.AnyAsync()))
        {
            var import = services.GetRequiredService<MasterImport>();
            var masters = clearingHouse.PublishMasters();
            await using Stream participants = File.OpenRead(masters[0]),
                securities = File.OpenRead(masters[1]);
            await import.ParticipantsAsync(Actor.System(), participants);
            await import.SecuritiesAsync(Actor.System(), securities);
        }

        if (clearingHouse.ReadClock() is { } reached)
        {
            clock.MoveTo(reached);
            return;
        }

        var today = settings.Schedule.AddBusinessDays(
            Eastern.From(services.GetRequiredService<TimeProvider>().GetUtcNow()).Day().AddDays(1),
            -1
        );
        clock.MoveTo(
            settings
                .Schedule.AddBusinessDays(today, settings.Sandbox.History ? -DemoHistory.Days : 0)
                .ToDateTime(SandboxControls.Morning)
        );
        clearingHouse.SetClock(services.GetRequiredService<BusinessClock>().Now);
        if (settings.Sandbox.History)
        {
            await services.GetRequiredService<DemoHistory>().MakeAsync();
        }
    }

    private sealed class SandboxWorker(
        SandboxControls controls,
        ClearingHouse clearingHouse,
        StartupBarrier startup,
        ILogger<SandboxWorker> logger
    ) : Worker(startup, logger)
    {
        protected override Task RoundAsync(CancellationToken cancellationToken) =>
            clearingHouse.HasInput ? controls.AnswerAsync() : Task.CompletedTask;
    }
}
