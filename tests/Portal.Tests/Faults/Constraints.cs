using Portal.Data.Storage;

namespace Portal.Tests.Faults;

/// <summary>Makes the real database refuse certain rows, as a fault of the portal's own would.</summary>
internal static class Constraints
{
    /// <param name="column">Rows are refused when they have that value.</param>
    public static Task RefuseAsync(this PortalFixture portal, string table, string column, string value) =>
        RunAsync(
            portal,
            $"CREATE TRIGGER refusal BEFORE INSERT ON \"{table}\" WHEN CAST(NEW.\"{column}\" AS TEXT) = '{value}' "
                + "BEGIN SELECT RAISE(ABORT, 'refusal'); END",
            $"ALTER TABLE \"{table}\" ADD CONSTRAINT refusal CHECK (\"{column}\" <> '{value}')"
        );

    public static Task AdmitAsync(this PortalFixture portal, string table) =>
        RunAsync(portal, "DROP TRIGGER refusal", $"ALTER TABLE \"{table}\" DROP CONSTRAINT refusal");

    private static Task<int> RunAsync(PortalFixture portal, string embedded, string onServer) =>
        portal.QueryAsync(db => db.Database.ExecuteSqlRawAsync(db is SqliteDb ? embedded : onServer));
}
