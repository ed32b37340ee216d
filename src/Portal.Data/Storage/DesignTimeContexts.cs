using Microsoft.EntityFrameworkCore.Design;
using Portal.Data.Settings;

namespace Portal.Data.Storage;

/// <summary>How <c>dotnet ef</c> finds the three contexts.</summary>
internal sealed class DesignTimeContexts
    : IDesignTimeDbContextFactory<SqliteDb>,
        IDesignTimeDbContextFactory<SqlServerDb>,
        IDesignTimeDbContextFactory<PostgreSqlDb>
{
    SqliteDb IDesignTimeDbContextFactory<SqliteDb>.CreateDbContext(string[] args) =>
        (SqliteDb)PortalDbFactory.Offline(Engine.Sqlite);

    SqlServerDb IDesignTimeDbContextFactory<SqlServerDb>.CreateDbContext(string[] args) =>
        (SqlServerDb)PortalDbFactory.Offline(Engine.SqlServer);

    PostgreSqlDb IDesignTimeDbContextFactory<PostgreSqlDb>.CreateDbContext(string[] args) =>
        (PostgreSqlDb)PortalDbFactory.Offline(Engine.PostgreSql);
}
