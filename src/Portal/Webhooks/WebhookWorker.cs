using Portal.Data.Webhooks;
using Portal.Hosting;

namespace Portal.Webhooks;

/// <summary>There is one for each receiver, so that one which is dead or slow delays no other.</summary>
internal sealed class WebhookWorker(
    WebhookSettings receiver,
    WebhookDispatcher dispatcher,
    StartupBarrier startup,
    ILogger<WebhookWorker> logger
) : Worker(startup, logger)
{
    protected override Task RoundAsync(CancellationToken cancellationToken) =>
        dispatcher.SendDueAsync(receiver, cancellationToken);

    protected override Task RestAsync(CancellationToken cancellationToken) =>
        Task.Delay(TimeSpan.FromMilliseconds(250), cancellationToken);
}
