using Portal.Data.Inbox;
using Portal.Data.Outbox;
using Portal.Data.Statistics;
using Portal.Data.Storage;

namespace Portal.Hosting;

internal sealed class ChangeWatcher(Changes changes, Store store, Opening opening, ILogger<ChangeWatcher> logger) : Worker(opening, logger)
{
    protected override async Task RoundAsync(CancellationToken stop)
    {
        await using var db = store.Open();
        await changes.LookAsync(db);
    }

    protected override Task RestAsync(CancellationToken stop) => changes.WaitAsync(TimeSpan.FromSeconds(2), stop);
}

internal sealed class OutboxWorker(Courier courier, Opening opening, ILogger<OutboxWorker> logger) : Worker(opening, logger)
{
    protected override Task RoundAsync(CancellationToken stop) => courier.DeliverDueAsync(stop);
}

internal sealed class InboxWorker(Collector collector, PortalSettings settings, Opening opening, ILogger<InboxWorker> logger) : Worker(opening, logger)
{
    protected override Task RoundAsync(CancellationToken stop) => collector.CollectAsync(trustsSizes: false, stop);

    protected override Task RestAsync(CancellationToken stop) => Task.Delay(settings.InboxEvery, stop);
}

internal sealed class ReportWorker(KeptReports reports, Opening opening, ILogger<ReportWorker> logger) : Worker(opening, logger)
{
    protected override Task RoundAsync(CancellationToken stop) => reports.MakeNextAsync();

    protected override Task RestAsync(CancellationToken stop) => Task.Delay(TimeSpan.FromSeconds(2), stop);
}
