using System.Diagnostics;
using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Storage;

namespace Portal.Data.Masters;

/// <param name="Removed">The ids of the entries that go.</param>
/// <param name="Added">Each replaces any entry of its id.</param>
internal sealed record SecurityChanges(IEnumerable<string> Removed, IEnumerable<Security> Added, string AuditDetail);

/// <summary>
/// Writes the next version of the asset master in short transactions, where nothing reads it, and one more makes it
/// current. So a change is whole or not at all, and holds nobody up.
/// </summary>
internal sealed class SecurityWriter(Store store, SliceSizes sizes, Actor actor)
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(200);

    private readonly Guid _id = Guid.NewGuid();
    private long _next;

    /// <param name="plan">Reads the master, which nobody else changes meanwhile.</param>
    public async Task WriteAsync(Func<PortalDb, Task<SecurityChanges>> plan)
    {
        await WaitForTurnAsync();
        await RemoveLeftoversAsync();
        var changes = await store.ReadAsync(plan);

        var replaced = changes.Removed.Union(changes.Added.Select(security => security.Id));
        await InSlicesAsync(replaced, MarkRemovedAsync);
        await InSlicesAsync(changes.Added, AddAsync);
        await store.WriteAsync(actor, WriteLock.Inbox, async work =>
        {
            await KeepTurnAsync(work.Db);
            await work.Db.AssetMaster.ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.Version, _next).SetProperty(row => row.Writer, (Guid?)null)
            );
            work.Audit(AuditAction.Administer, changes.AuditDetail);
        });
    }

    // A writer that has been silent for too long is taken for dead.
    private async Task WaitForTurnAsync()
    {
        long? writes = null;
        var heardAt = 0L;
        while (true)
        {
            var master = await store.ReadAsync(db => db.AssetMaster.SingleAsync());
            if (master.Writes != writes)
            {
                writes = master.Writes;
                heardAt = Stopwatch.GetTimestamp();
            }

            var isFree = master.Writer is null || Stopwatch.GetElapsedTime(heardAt) >= sizes.LongestSilence;
            if (isFree && await TakeTurnAsync(master))
            {
                _next = master.Version + 1;
                return;
            }

            await Task.Delay(BetweenLooks);
        }
    }

    private Task<bool> TakeTurnAsync(AssetMaster seen) => store.WriteAsync(actor, null, async work =>
        {
            var taken = await work
                .Db.AssetMaster.Where(row => row.Writes == seen.Writes)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(row => row.Writer, _id).SetProperty(row => row.Writes, seen.Writes + 1)
                );
            return taken == 1;
        });

    private async Task KeepTurnAsync(PortalDb db)
    {
        var kept = await db
            .AssetMaster.Where(row => row.Writer == _id)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.Writes, row => row.Writes + 1));
        if (kept == 0)
        {
            throw new RefusedException(
                "This file stood still for too long, and another went into the asset master instead. "
                    + "Nothing of this one was applied."
            );
        }
    }

    // The rows that the last change replaced, and whatever one that was cut off had written.
    private async Task RemoveLeftoversAsync()
    {
        var leftovers = await store.ReadAsync(db =>
            db.SecurityVersions.Where(row => row.AddedIn == _next || row.RemovedIn != null)
                .Select(row => row.Id)
                .ToListAsync()
        );
        await InSlicesAsync(leftovers, async (db, ids) =>
        {
            var rows = db.SecurityVersions.Where(row => EF.Parameter(ids).Contains(row.Id));
            await rows.Where(row => row.AddedIn == _next || row.RemovedIn < _next).ExecuteDeleteAsync();
            await rows.Where(row => row.RemovedIn == _next)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.RemovedIn, (long?)null));
        });
    }

    private Task MarkRemovedAsync(PortalDb db, List<string> ids) =>
        db
            .SecurityVersions.Where(row => EF.Parameter(ids).Contains(row.Id))
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.RemovedIn, _next));

    private Task AddAsync(PortalDb db, List<Security> securities)
    {
        securities.ForEach(security => security.AddedIn = _next);
        return BulkInsert<Security>.RunAsync(db, securities);
    }

    private async Task InSlicesAsync<T>(IEnumerable<T> rows, Func<PortalDb, List<T>, Task> write)
    {
        var writer = new SlicedWriter(store, sizes, actor, lockName: null);
        foreach (var slice in writer.Slices(rows, _ => 1))
        {
            await writer.WriteAsync(async work =>
            {
                await KeepTurnAsync(work.Db);
                await write(work.Db, slice);
            });
        }
    }
}
