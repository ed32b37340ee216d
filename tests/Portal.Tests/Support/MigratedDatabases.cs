using Npgsql;
using Portal.Data.Storage;

namespace Portal.Tests.Support;

/// <summary>Copies an empty database that has been migrated once, which is many times quicker than migrating.</summary>
internal static class MigratedDatabases
{
    private static readonly Lazy<Task<byte[]>> Sqlite = new(MigrateSqliteAsync);
    private static readonly Lazy<Task<string>> PostgreSql = new(MigratePostgreSqlAsync);

    /// <summary>Gives the settings for it. On SQL Server it is still to be made.</summary>
    public static async Task<string[]> NewAsync(string engine, string folder)
    {
        var settings = Databases.NewSettings(engine);
        if (engine == "Sqlite")
        {
            await using var file = PrivateFiles.OpenOrCreate(Path.Combine(folder, PortalDbFactory.SqliteFile));
            await file.WriteAsync(await Sqlite.Value);
        }
        else if (engine == "PostgreSql")
        {
            await using var server = new NpgsqlConnection($"{Databases.Server(engine)};Database=postgres");
            await server.OpenAsync();
            await using var copy = new NpgsqlCommand(
                $"CREATE DATABASE {NameIn(settings)} TEMPLATE {await PostgreSql.Value}",
                server
            );
            await copy.ExecuteNonQueryAsync();
        }

        return settings;
    }

    private static string NameIn(string[] settings) =>
        new NpgsqlConnectionStringBuilder(settings[1].Split('=', 2)[1]).Database;

    private static async Task MigrateAsync(TempFolder folder, params string[] settings)
    {
        await using var db = new PortalDbFactory(PortalFixture.Load(folder.Path, settings).Settings).CreateDbContext();
        await db.Database.MigrateAsync();
    }

    private static async Task<byte[]> MigrateSqliteAsync()
    {
        using var folder = new TempFolder();
        await MigrateAsync(folder, $"Database:ConnectionString=Data Source={folder["empty.db"]};Pooling=false");
        return await File.ReadAllBytesAsync(folder["empty.db"]);
    }

    // Unpooled, because a database that anyone is connected to cannot be copied.
    private static async Task<string> MigratePostgreSqlAsync()
    {
        using var folder = new TempFolder();
        var settings = Databases.NewSettings("PostgreSql");
        await MigrateAsync(folder, settings[0], settings[1] + ";Pooling=false");
        return NameIn(settings);
    }
}
