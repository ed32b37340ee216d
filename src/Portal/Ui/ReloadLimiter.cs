using System.Threading.RateLimiting;

namespace Portal.Ui;

/// <summary>
/// Makes pages that load again by themselves take turns, so that hundreds of them cannot slow a user's own action.
/// </summary>
internal sealed class ReloadLimiter : IDisposable
{
    private readonly TokenBucketRateLimiter _limiter = new(
        new()
        {
            TokenLimit = 5,
            TokensPerPeriod = 1,
            ReplenishmentPeriod = TimeSpan.FromMilliseconds(150),
            QueueLimit = int.MaxValue,
        }
    );

    /// <summary>Ends at once for a page that has been left.</summary>
    public async Task WaitAsync(CancellationToken leaving) =>
        await ((Task)_limiter.AcquireAsync(1, leaving).AsTask()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    public void Dispose() => _limiter.Dispose();
}
