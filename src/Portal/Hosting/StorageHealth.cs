using Microsoft.Extensions.Diagnostics.HealthChecks;
using Portal.Data.Storage;

namespace Portal.Hosting;

/// <summary>Whether the portal can save, and whether its disk is filling up.</summary>
internal sealed class StorageHealth(Store store, StoredFiles files, PortalSettings settings) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        var disk = DiskSpace.Of(settings);
        if (disk is { IsFull: true })
        {
            return HealthCheckResult.Unhealthy(disk.Warning);
        }

        // Anyone may ask, so it writes only while there is a doubt. A write that fails throws, which is unhealthy.
        if (store.HasLastWriteFailed)
        {
            await store.WriteAsync(Actor.System(), null, TrySavingAsync);
        }

        return disk is { IsLow: true } ? HealthCheckResult.Degraded(disk.Warning) : HealthCheckResult.Healthy();
    }

    // A small row might still find room where a save does not.
    private async Task TrySavingAsync(UnitOfWork work)
    {
        var trial = await files.AddAsync(work.Db, new MemoryStream(new byte[4 * StoredFiles.ChunkSize]));
        StagedFiles.Release(work, trial.Id);
    }
}
