using Portal.Data.Importing;
using Portal.Data.Inbox;
using Portal.Data.Outbox;
using Portal.Data.Proposals;
using Portal.Data.Reconciling;
using Portal.Data.Statistics;
using Portal.Data.Storage;

namespace Portal.Hosting;

internal sealed class ChangeWatcher(
    ChangeNotifier notifier,
    Store store,
    StartupBarrier startup,
    ILogger<ChangeWatcher> logger
) : Worker(startup, logger)
{
    protected override async Task RoundAsync(CancellationToken cancellationToken)
    {
        await using var db = store.Open();
        await notifier.LookAsync(db);
    }

    protected override async Task RestAsync(CancellationToken cancellationToken)
    {
        await Task.Delay(notifier.Rest, cancellationToken);
        await notifier.WaitAsync(TimeSpan.FromSeconds(2), cancellationToken);
    }
}

internal sealed class OutboxWorker(OutboxDispatcher dispatcher, StartupBarrier startup, ILogger<OutboxWorker> logger)
    : Worker(startup, logger)
{
    protected override Task RoundAsync(CancellationToken cancellationToken) =>
        dispatcher.DeliverDueAsync(cancellationToken);
}

internal sealed class InboxWorker(
    InboxPoller poller,
    PortalSettings settings,
    StartupBarrier startup,
    ILogger<InboxWorker> logger
) : Worker(startup, logger)
{
    protected override Task RoundAsync(CancellationToken cancellationToken) =>
        poller.PollAsync(trustsSizes: false, cancellationToken);

    protected override Task RestAsync(CancellationToken cancellationToken) =>
        Task.Delay(settings.InboxEvery, cancellationToken);
}

internal sealed class ReportWorker(SavedReports reports, StartupBarrier startup, ILogger<ReportWorker> logger)
    : Worker(startup, logger)
{
    protected override Task RoundAsync(CancellationToken cancellationToken) => reports.MakeNextAsync();

    protected override Task RestAsync(CancellationToken cancellationToken) =>
        Task.Delay(TimeSpan.FromSeconds(2), cancellationToken);
}

internal sealed class BooksWorker(
    Reconciler reconciler,
    ProposalPreparer preparer,
    StartupBarrier startup,
    ILogger<BooksWorker> logger
) : Worker(startup, logger)
{
    protected override async Task RoundAsync(CancellationToken cancellationToken)
    {
        // Reconciling sets its own faults aside, so neither can keep the other from its turn.
        await reconciler.CatchUpAsync();
        await preparer.PrepareAsync();
    }

    protected override Task RestAsync(CancellationToken cancellationToken) =>
        Task.Delay(TimeSpan.FromSeconds(2), cancellationToken);
}

internal sealed class ImportWorker(ImportWriter imports, StartupBarrier startup, ILogger<ImportWorker> logger)
    : Worker(startup, logger)
{
    protected override Task RoundAsync(CancellationToken cancellationToken) => imports.ResumeAsync();

    protected override Task RestAsync(CancellationToken cancellationToken) =>
        Task.Delay(TimeSpan.FromSeconds(5), cancellationToken);
}
