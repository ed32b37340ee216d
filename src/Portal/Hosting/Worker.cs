namespace Portal.Hosting;

/// <summary>Does one job again and again. A round that fails is logged, and never ends the worker.</summary>
internal abstract partial class Worker(StartupBarrier startup, ILogger logger) : BackgroundService
{
    protected abstract Task RoundAsync(CancellationToken cancellationToken);

    protected virtual Task RestAsync(CancellationToken cancellationToken) =>
        Task.Delay(TimeSpan.FromMilliseconds(500), cancellationToken);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await startup.WaitAsync(stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // A first round has much to compile, and the first page is waiting for the same cores.
        await Task.Delay(TimeSpan.FromSeconds(1), stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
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
