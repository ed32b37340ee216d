using System.Data.Common;
using System.Diagnostics;
using Portal.Data.Settings;

namespace Portal.Data.Storage;

/// <summary>Applies the pending migrations, although another node may be starting at the same moment.</summary>
internal static class SchemaUpgrade
{
    private const string LockFile = "migration.lock";
    private const int MostTries = 10;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LongestUpgrade = TimeSpan.FromHours(1);

    public static async Task RunAsync(PortalDb db, PortalSettings settings)
    {
        if (!(await db.Database.GetPendingMigrationsAsync()).Any())
        {
            return;
        }

        // An index on millions of rows takes longer than a command is usually given.
        db.Database.SetCommandTimeout(LongestUpgrade);
        await (db.Database.IsSqlite() ? MigrateFileAsync(db, settings) : MigrateServerAsync(db));
    }

    // The provider's own lock is a row, which outlives a killed start and would be waited on for ever.
    private static async Task MigrateFileAsync(PortalDb db, PortalSettings settings)
    {
        await using var held = await LockAsync(settings.InData(LockFile));
        if (await db.Database.CanConnectAsync())
        {
            await db.Database.ExecuteSqlRawAsync("""DROP TABLE IF EXISTS "__EFMigrationsLock" """);
        }

        await db.Database.MigrateAsync();
    }

    private static async Task<FileStream> LockAsync(string path)
    {
        var start = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                return PrivateFiles.OpenOrCreate(path, FileShare.None);
            }
            catch (IOException) when (File.Exists(path) && Stopwatch.GetElapsedTime(start) < LongestUpgrade)
            {
                await Task.Delay(Pause);
            }
        }
    }

    // Each migration is a transaction. The node that loses the race for one finds it done when it looks again.
    private static async Task MigrateServerAsync(PortalDb db)
    {
        for (var tries = 1; ; tries++)
        {
            try
            {
                await db.Database.MigrateAsync();
                return;
            }
            catch (DbException) when (tries < MostTries)
            {
                await Task.Delay(Pause);
            }
        }
    }
}
