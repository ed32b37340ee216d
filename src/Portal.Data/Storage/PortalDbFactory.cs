using System.Data.Common;
using Microsoft.Data.SqlClient;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Npgsql;
using Portal.Data.Settings;

namespace Portal.Data.Storage;

// A context type for each engine is what gives each its own migrations.
internal sealed class SqliteDb(DbContextOptions options) : PortalDb(options);

internal sealed class SqlServerDb(DbContextOptions options) : PortalDb(options);

internal sealed class PostgreSqlDb(DbContextOptions options) : PortalDb(options);

/// <summary>Opens a context on the engine that the settings choose.</summary>
internal sealed class PortalDbFactory : IDbContextFactory<PortalDb>
{
    public const string SqliteFile = "portal.db";

    private const int Retries = 3;

    private readonly DbContextOptions _options;

    public PortalDbFactory(PortalSettings settings, params IInterceptor[] interceptors)
        : this(settings, options => options.AddInterceptors(interceptors)) { }

    public PortalDbFactory(PortalSettings settings, Func<DbContextOptionsBuilder, DbContextOptionsBuilder> configure)
    {
        Engine = settings.Database.Engine;
        var connection = settings.Database.ConnectionString;
        _options = configure(
                Engine switch
                {
                    Engine.SqlServer => SqlServerSupport.Options(connection, Retries),
                    Engine.PostgreSql => new DbContextOptionsBuilder<PostgreSqlDb>().UseNpgsql(connection, server =>
                        server.EnableRetryOnFailure(Retries)
                    ),
                    _ => (DbContextOptionsBuilder)
                        new DbContextOptionsBuilder<SqliteDb>()
                            .UseSqlite(
                                connection
                                    ?? new SqliteConnectionStringBuilder
                                    {
                                        DataSource = settings.InData(SqliteFile),
                                    }.ToString()
                            )
                            .AddInterceptors(SqliteWriteLock.Instance),
                }
            )
            .UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking)
            .Options;
    }

    public Engine Engine { get; }

    public PortalDb CreateDbContext() =>
        Engine switch
        {
            Engine.SqlServer => new SqlServerDb(_options),
            Engine.PostgreSql => new PostgreSqlDb(_options),
            _ => new SqliteDb(_options),
        };

    /// <summary>Why the engine's client would refuse the connection string, or null.</summary>
    public static string? FaultOf(DatabaseSettings database)
    {
        try
        {
            _ = database switch
            {
                { ConnectionString: null } => null,
                { Engine: Engine.SqlServer } => new SqlConnectionStringBuilder(database.ConnectionString),
                { Engine: Engine.PostgreSql } => new NpgsqlConnectionStringBuilder(database.ConnectionString),
                _ => (DbConnectionStringBuilder)new SqliteConnectionStringBuilder(database.ConnectionString),
            };
            return null;
        }
        catch (Exception fault)
            when (fault is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            return fault.Message.TrimEnd('.');
        }
    }

    /// <summary>Does ahead what the first context of that engine would have to.</summary>
    public static void BuildModel(Engine engine)
    {
        using var db = Offline(engine);
        _ = db.Model;
    }

    /// <summary>A context that knows its engine's model and SQL, and connects to nothing.</summary>
    public static PortalDb Offline(Engine engine) =>
        new PortalDbFactory(new PortalSettings { Database = { Engine = engine } }).CreateDbContext();
}
