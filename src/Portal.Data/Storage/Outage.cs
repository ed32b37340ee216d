using System.Data.Common;

namespace Portal.Data.Storage;

/// <summary>Tells a failure of the database, a disk or the network, after which a user can try again, from a bug.</summary>
internal static class Outage
{
    public static bool Is(Exception fault) => fault is DbUpdateException or IOException or TimeoutException || OfDatabase(fault) is not null;

    /// <summary>The engine's own complaint, which a retry or a save may have wrapped; null if it is none of the database's.</summary>
    public static DbException? OfDatabase(Exception fault) => fault as DbException ?? fault.InnerException as DbException;
}
