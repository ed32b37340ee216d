using System.Data.Common;
using Microsoft.Data.SqlClient;
using Microsoft.Data.Sqlite;
using Npgsql;
using Portal.Validation.Fields;

namespace Portal.Data.Storage;

/// <summary>Tells a failure of the database, a disk or the network, which passes, from one that will not.</summary>
internal static class Outage
{
    public const string OfDatabaseInWords = "The database could not be reached, or its disk is full.";

    // A wrong statement, a value that is too large, a constraint, a wrong type and a missing parameter.
    private static readonly int[] SqliteRefusals = [1, 18, 19, 20, 25];

    // The first two characters of a state: features, cardinality, data, integrity, syntax, limits, and a trigger.
    private static readonly string[] PostgreSqlRefusals = ["0A", "21", "22", "23", "42", "54", "P0"];

    // Syntax and names, conversions and overflows, constraints and keys, cut text, limits, and a trigger.
    private static readonly int[] SqlServerRefusals =
    [
        102,
        207,
        208,
        220,
        241,
        242,
        245,
        8114,
        8115,
        515,
        547,
        2601,
        2627,
        2628,
        8152,
        1946,
        8003,
        50000,
    ];

    /// <summary>Whether the same work can succeed later, unchanged.</summary>
    public static bool Is(Exception fault)
    {
        if (fault is IOException or TimeoutException)
        {
            return true;
        }

        return OfDatabase(fault) is { } complaint && !IsAboutTheStatement(complaint);
    }

    /// <summary>Whether it is an outage of the database itself, and not of a file or the network.</summary>
    public static bool IsOfDatabase(Exception fault) => Is(fault) && OfDatabase(fault) is not null;

    /// <summary>Whether it is a fault of the portal or of its data, which trying again will not mend.</summary>
    public static bool IsLasting(Exception fault) =>
        fault is not (RefusedException or OperationCanceledException or ObjectDisposedException or OutOfMemoryException)
        && !Is(fault);

    /// <summary>The engine's own complaint, however deep it is wrapped; null if there is none.</summary>
    public static Exception? OfDatabase(Exception? fault) =>
        fault switch
        {
            null => null,
            DbException => fault,

            // So SQL Server's client reports an exhausted pool, and a connection that broke between two commands.
            InvalidOperationException { Source: "Microsoft.Data.SqlClient" } => fault,
            _ => OfDatabase(fault.InnerException),
        };

    /// <summary>What went wrong, fit to be stored and shown: it has no tax id and no control character.</summary>
    public static string CauseOf(Exception fault)
    {
        var message = (OfDatabase(fault) ?? fault).Message;
        return Masks.InPacked(MessageText.Printable(message, ' ')).Trim();
    }

    private static bool IsAboutTheStatement(Exception complaint) =>
        complaint switch
        {
            SqliteException sqlite => SqliteRefusals.Contains(sqlite.SqliteErrorCode),

            // A right that has been taken from the login is given back by an administrator.
            PostgresException { SqlState: PostgresErrorCodes.InsufficientPrivilege } => false,
            PostgresException postgres => PostgreSqlRefusals.Contains(postgres.SqlState[..2]),
            SqlException sqlServer => SqlServerRefusals.Contains(sqlServer.Number),
            _ => false,
        };
}
