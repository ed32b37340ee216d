using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Settings;

namespace Portal.Data.Storage;

/// <summary>Gives each operation its own context, and each write its transaction, write lock and audit.</summary>
internal sealed class Store(PortalDbFactory dbFactory, Encryptor encryptor, ChangeNotifier notifier, TimeProvider time)
    : IDisposable
{
    // SQLite has one writer, and queues the others by sleeping. Queueing them here instead wakes the next at once.
    private readonly SemaphoreSlim? _oneWriter = dbFactory.Engine == Engine.Sqlite ? new(1) : null;

    /// <summary>Real time in UTC, to the millisecond, which every engine stores exactly.</summary>
    public DateTime Now =>
        DateTimeOffset.FromUnixTimeMilliseconds(time.GetUtcNow().ToUnixTimeMilliseconds()).UtcDateTime;

    /// <summary>This node's last write met an outage, such as a full disk.</summary>
    public bool HasLastWriteFailed { get; private set; }

    public PortalDb Open() => dbFactory.CreateDbContext();

    public async Task<T> ReadAsync<T>(Func<PortalDb, Task<T>> query)
    {
        await using var db = Open();
        return await query(db);
    }

    public Task WriteAsync(Actor actor, string? lockName, Func<UnitOfWork, Task> change) =>
        WriteAsync(actor, lockName, async work =>
        {
            await change(work);
            return true;
        });

    /// <summary>
    /// Runs the change whole or not at all. After a passing fault it is run again, so it must touch nothing but the
    /// database.
    /// </summary>
    /// <param name="lockName">Null for a change that cannot conflict with another, and that no page watches.</param>
    public async Task<T> WriteAsync<T>(Actor actor, string? lockName, Func<UnitOfWork, Task<T>> change)
    {
        await (_oneWriter?.WaitAsync() ?? Task.CompletedTask);
        try
        {
            var result = await AttemptWithRetriesAsync(actor, lockName, change);
            HasLastWriteFailed = false;
            return result;
        }
        catch (Exception fault) when (Outage.IsOfDatabase(fault))
        {
            HasLastWriteFailed = true;
            throw;
        }
        finally
        {
            _oneWriter?.Release();
            if (lockName is not null)
            {
                notifier.Nudge();
            }
        }
    }

    /// <summary>Records something that changes nothing else, such as a sign-in or a reveal.</summary>
    public Task AuditAsync(
        Actor actor,
        AuditAction action,
        string detail,
        long? itemId = null,
        long? batchId = null,
        string controlNumber = ""
    ) => WriteAsync(actor, null, work =>
        {
            work.Audit(action, detail, itemId, batchId, controlNumber);
            return Task.CompletedTask;
        });

    /// <summary>
    /// Between the writes of a long job. Another process that wants SQLite's lock is not queued, and only tries again
    /// now and then.
    /// </summary>
    public Task LetOthersWriteAsync() =>
        _oneWriter is null ? Task.CompletedTask : Task.Delay(TimeSpan.FromMilliseconds(15));

    public void Dispose() => _oneWriter?.Dispose();

    private async Task<T> AttemptWithRetriesAsync<T>(Actor actor, string? lockName, Func<UnitOfWork, Task<T>> change)
    {
        if (dbFactory.Engine == Engine.Sqlite)
        {
            // A file has no passing faults.
            return await AttemptAsync(actor, lockName, change);
        }

        await using var outer = Open();
        return await outer.Database.CreateExecutionStrategy().ExecuteAsync(() => AttemptAsync(actor, lockName, change));
    }

    private async Task<T> AttemptAsync<T>(Actor actor, string? lockName, Func<UnitOfWork, Task<T>> change)
    {
        await using var db = Open();
        await using var transaction = await db.Database.BeginTransactionAsync();
        if (lockName is not null)
        {
            await WriteLock.TakeAsync(db, lockName);
        }

        if (actor.SignInId is { } signIn && !await SignIns.Open(db, Now).AnyAsync(row => row.Id == signIn))
        {
            throw SignIns.Ended();
        }

        var work = new UnitOfWork(db, actor, Now);
        T result;
        try
        {
            result = await change(work);
            await db.SaveChangesAsync();
            await AuditChain.AppendAsync(db, encryptor, work.Entries);
        }
        finally
        {
            await work.ReleaseCacheAsync();
        }

        try
        {
            await transaction.CommitAsync();
        }
        catch (System.Data.Common.DbException lost) when (dbFactory.Engine != Engine.Sqlite)
        {
            // The server may have committed before the connection died, so running the change again could do it twice.
            throw new IOException(
                "The database connection was lost while committing. "
                    + "Check whether the change was saved before repeating it.",
                new IOException(lost.Message)
            );
        }

        return result;
    }
}
