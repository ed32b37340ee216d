using Portal.Data.Inbox;
using Portal.Data.Outbox;
using Portal.Data.Statistics;
using Portal.Data.Storage;

namespace Portal.Hosting;

/// <summary>Does one job again and again. A round that fails is logged, and never ends the worker.</summary>
internal abstract partial class Worker(ILogger logger) : BackgroundService
{
    protected abstract Task RoundAsync(CancellationToken stop);

    protected virtual Task RestAsync(CancellationToken stop) => Task.Delay(TimeSpan.FromMilliseconds(500), stop);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        string? lastFault = null;
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await RoundAsync(stoppingToken);
                lastFault = null;
            }
            catch (Exception fault) when (!stoppingToken.IsCancellationRequested)
            {
                // An outage would otherwise write the same entry twice a second.
                if (fault.Message != lastFault)
                {
                    RoundFailed(logger, fault, GetType().Name);
                }

                lastFault = fault.Message;
            }

            await RestAsync(stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    [LoggerMessage(LogLevel.Error, "A round of {Worker} failed, and will be tried again")]
    private static partial void RoundFailed(ILogger logger, Exception fault, string worker);
}

internal sealed class ChangeWatcher(Changes changes, Store store, ILogger<ChangeWatcher> logger) : Worker(logger)
{
    protected override async Task RoundAsync(CancellationToken stop)
    {
        await using var db = store.Open();
        await changes.LookAsync(db);
    }

    protected override Task RestAsync(CancellationToken stop) => changes.WaitAsync(TimeSpan.FromSeconds(2), stop);
}

internal sealed class OutboxWorker(Courier courier, ILogger<OutboxWorker> logger) : Worker(logger)
{
    protected override Task RoundAsync(CancellationToken stop) => courier.DeliverDueAsync(stop);
}

internal sealed class InboxWorker(Collector collector, PortalSettings settings, ILogger<InboxWorker> logger) : Worker(logger)
{
    protected override Task RoundAsync(CancellationToken stop) => collector.CollectAsync(trustsSizes: false, stop);

    protected override Task RestAsync(CancellationToken stop) => Task.Delay(settings.InboxEvery, stop);
}

internal sealed class ReportWorker(KeptReports reports, ILogger<ReportWorker> logger) : Worker(logger)
{
    protected override Task RoundAsync(CancellationToken stop) => reports.MakeNextAsync();

    protected override Task RestAsync(CancellationToken stop) => Task.Delay(TimeSpan.FromSeconds(2), stop);
}
