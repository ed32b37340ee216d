using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace Portal.Data.Storage;

/// <summary>What SQL Server needs beyond its provider's defaults.</summary>
internal static class SqlServerSupport
{
    public const string SnapshotQuery =
        "SELECT is_read_committed_snapshot_on AS [Value] FROM sys.databases WHERE database_id = DB_ID()";

    public const string SnapshotAdvice =
        "READ_COMMITTED_SNAPSHOT is off, so pages wait while output is applied. "
        + "With the portal stopped, run: ALTER DATABASE CURRENT SET READ_COMMITTED_SNAPSHOT ON";

    // On Linux the client reports a dropped connection as error 0. A lock timeout is 1222.
    private static readonly int[] AlsoTransient = [0, 1222];

    public static DbContextOptionsBuilder Options(string? connection, int retries)
    {
        void Retry(SqlServerDbContextOptionsBuilder server) =>
            server.EnableRetryOnFailure(retries, TimeSpan.FromSeconds(30), AlsoTransient);
        return new DbContextOptionsBuilder<SqlServerDb>()
            .UseSqlServer(connection, Retry)
            .AddInterceptors(RowCounts.Instance);
    }

    public static async Task<bool> LacksSnapshotAsync(PortalDb db) =>
        db.Database.IsSqlServer() && await db.Database.SqlQueryRaw<bool>(SnapshotQuery).ToListAsync() is [false];

    /// <summary>
    /// Under NOCOUNT ON, which may be a server's default, an update reports -1 rows, and sending and claiming both go
    /// by that count. It is turned off in each such statement, because the pool resets a connection's settings.
    /// </summary>
    private sealed class RowCounts : DbCommandInterceptor
    {
        public static RowCounts Instance { get; } = new();

        public override InterceptionResult<int> NonQueryExecuting(
            DbCommand command,
            CommandEventData eventData,
            InterceptionResult<int> result
        )
        {
            if (eventData.CommandSource is CommandSource.ExecuteUpdate or CommandSource.ExecuteDelete)
            {
                command.CommandText = "SET NOCOUNT OFF;\n" + command.CommandText;
            }

            return result;
        }

        public override ValueTask<InterceptionResult<int>> NonQueryExecutingAsync(
            DbCommand command,
            CommandEventData eventData,
            InterceptionResult<int> result,
            CancellationToken cancellationToken = default
        ) => new(NonQueryExecuting(command, eventData, result));
    }
}
