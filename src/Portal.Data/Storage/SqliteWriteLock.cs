using System.Data.Common;
using System.Diagnostics;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;
using SQLitePCL;

namespace Portal.Data.Storage;

/// <summary>
/// Waits while another connection writes. The provider would look only every 150 ms, and miss a large job's pauses.
/// </summary>
internal sealed class SqliteWriteLock : DbTransactionInterceptor
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(2);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    public static SqliteWriteLock Instance { get; } = new();

    /// <summary>If the lock stays taken, the provider goes on waiting and gives its own error.</summary>
    public override async ValueTask<InterceptionResult<DbTransaction>> TransactionStartingAsync(
        DbConnection connection,
        TransactionStartingEventData eventData,
        InterceptionResult<DbTransaction> result,
        CancellationToken cancellationToken = default
    )
    {
        var start = Stopwatch.GetTimestamp();
        while (IsTaken((SqliteConnection)connection) && Stopwatch.GetElapsedTime(start) < Patience)
        {
            await Task.Delay(LookEvery, cancellationToken);
        }

        return result;
    }

    private static bool IsTaken(SqliteConnection connection) =>
        raw.sqlite3_exec(connection.Handle, "BEGIN IMMEDIATE; ROLLBACK") == raw.SQLITE_BUSY;
}
