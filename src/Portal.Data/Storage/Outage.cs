using System.Data.Common;

namespace Portal.Data.Storage;

/// <summary>
/// Tells a failure of the database, a disk or the network, after which a user can try again, from a bug.
/// </summary>
internal static class Outage
{
    public static bool Is(Exception fault) =>
        fault is DbUpdateException or IOException or TimeoutException || OfDatabase(fault) is not null;

    /// <summary>
    /// The engine's own complaint, however deep retries and saves have wrapped it; null if there is none.
    /// </summary>
    public static Exception? OfDatabase(Exception? fault) =>
        fault switch
        {
            null => null,
            DbException => fault,

            // So SQL Server's client reports an exhausted pool, and a connection that broke between two commands.
            InvalidOperationException { Source: "Microsoft.Data.SqlClient" } => fault,
            _ => OfDatabase(fault.InnerException),
        };
}
