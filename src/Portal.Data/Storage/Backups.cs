using System.IO.Compression;
using Microsoft.Data.Sqlite;
using Portal.Data.Batches;
using Portal.Data.Settings;

namespace Portal.Data.Storage;

/// <summary>The embedded database, with its keys and settings, as one zip.</summary>
internal static class Backups
{
    private const int SqliteFull = 13;

    private static readonly string[] Folders = ["keys", "layouts", "code-lists", "sandbox"];

    /// <summary>Safe while the portal runs.</summary>
    /// <param name="certificate">The keys' certificate, which is left out wherever it lies.</param>
    public static void Write(PortalSettings settings, string settingsFile, string? certificate, string path)
    {
        var database = settings.InData(PortalDbFactory.SqliteFile);
        if (settings.Database is not { Engine: Engine.Sqlite, ConnectionString: null } || !File.Exists(database))
        {
            throw new RefusedException(
                $"There is no embedded database in {settings.DataFolder}. Back up a database server with its own tools."
            );
        }

        // An earlier certificate opens the earlier backups.
        bool IsCertificate(string file) =>
            Path.GetExtension(file).ToUpperInvariant() is ".PFX" or ".P12"
            || (certificate is not null && file == settings.InData(certificate));

        // Beside the backup, because the database's own disk may be full.
        var copy = $"{path}.{Guid.NewGuid():N}.db.tmp";
        var partial = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            PrivateFiles.OpenOrCreate(copy).Dispose();
            Copy(database, copy);

            using (var zip = new ZipArchive(PrivateFiles.OpenOrCreate(partial), ZipArchiveMode.Create))
            {
                zip.CreateEntryFromFile(copy, PortalDbFactory.SqliteFile);
                var files = Folders
                    .Select(settings.InData)
                    .Where(Directory.Exists)
                    .SelectMany(folder => Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories));
                foreach (
                    var file in files
                        .Where(file => !IsCertificate(file))
                        .Append(settings.InData(settingsFile))
                        .Where(File.Exists)
                )
                {
                    zip.CreateEntryFromFile(file, Path.GetRelativePath(settings.DataFolder, file).Replace('\\', '/'));
                }
            }

            File.Move(partial, path);
        }
        catch (SqliteException fault)
            when (Outage.Is(fault)
                && DiskSpace.Of(Path.GetDirectoryName(Path.GetFullPath(path))!) is { } room
                && (room.IsFull || fault.SqliteErrorCode == SqliteFull)
            )
        {
            throw new RefusedException($"The disk of {path} has no room for the backup. Write it to another disk.");
        }
        finally
        {
            File.Delete(copy);
            File.Delete(partial);
        }
    }

    /// <summary>
    /// Gives how many batches were undelivered when the backup was made. They may have gone since, so they wait for a
    /// supervisor.
    /// </summary>
    public static async Task<int> RestoreAsync(string path, string dataFolder)
    {
        dataFolder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(dataFolder));
        if (Directory.Exists(dataFolder) && Directory.EnumerateFileSystemEntries(dataFolder).Any())
        {
            throw new RefusedException(
                $"{dataFolder} is not empty. Restore into a new folder, so that nothing is overwritten."
            );
        }

        var partial = $"{dataFolder}.{Guid.NewGuid():N}.tmp";
        try
        {
            PrivateFiles.CreateFolder(partial);
            await UnpackAsync(path, partial);
            Array.ForEach(Directory.GetFiles(partial, "*", SearchOption.AllDirectories), PrivateFiles.Restrict);
            var held = await HoldAsync(partial);
            if (Directory.Exists(dataFolder))
            {
                Directory.Delete(dataFolder);
            }

            Directory.Move(partial, dataFolder);
            return held;
        }
        catch (Exception fault) when (fault is InvalidDataException or SqliteException)
        {
            throw new RefusedException($"{path} is damaged, or is not a backup of the portal.");
        }
        finally
        {
            if (Directory.Exists(partial))
            {
                Directory.Delete(partial, recursive: true);
            }
        }
    }

    private static void Copy(string database, string copy)
    {
        using var to = Connect(copy);
        try
        {
            using var from = Connect(database);
            from.BackupDatabase(to);
        }
        catch (SqliteException fault) when (Outage.Is(fault))
        {
            // A shared database needs a small file beside it, for which a full disk has no room.
            using var from = Connect(database);
            using var alone = new SqliteCommand("PRAGMA locking_mode = EXCLUSIVE", from);
            alone.ExecuteNonQuery();
            from.BackupDatabase(to);
        }
    }

    private static async Task UnpackAsync(string path, string folder)
    {
        await using var zip = await ZipFile.OpenReadAsync(path);
        if (ZipChecksums.FirstDamaged(zip) is not null)
        {
            throw new InvalidDataException();
        }

        await zip.ExtractToDirectoryAsync(folder);
    }

    // The database is as the backup's version left it, so only columns of the first version are named.
    private static async Task<int> HoldAsync(string dataFolder)
    {
        var database = Path.Combine(dataFolder, PortalDbFactory.SqliteFile);
        const string Note = "It was undelivered when the backup was made, and may have been delivered since.";
        await using var db = new PortalDbFactory(
            new PortalSettings { Database = { ConnectionString = ConnectionTo(database) } }
        ).CreateDbContext();
        if (await db.Database.SqlQueryRaw<string>("PRAGMA quick_check").ToListAsync() is not ["ok"])
        {
            throw new InvalidDataException();
        }

        var isLive = await db.Values.AnyAsync(value =>
            value.Name == Installation.ModeName && value.Value.StartsWith("Live")
        );
        var marker = isLive ? RestoredCopy.Marker : RestoredCopy.SandboxMarker;
        await PrivateFiles.OpenOrCreate(Path.Combine(dataFolder, marker)).DisposeAsync();

        var due = db.Deliveries.Where(delivery => delivery.DueAt != null);
        await db
            .Batches.Where(batch => due.Any(delivery => delivery.BatchId == batch.Id))
            .ExecuteUpdateAsync(set =>
                set.SetProperty(batch => batch.State, BatchState.Unknown).SetProperty(batch => batch.StateNote, Note)
            );
        return await due.ExecuteUpdateAsync(set =>
            set.SetProperty(row => row.State, BatchState.Unknown)
                .SetProperty(row => row.Note, Note)
                .SetProperty(row => row.DueAt, (DateTime?)null)
                .SetProperty(row => row.Claim, (Guid?)null)
        );
    }

    // Unpooled, so that the file is closed when the connection is.
    private static string ConnectionTo(string database) =>
        new SqliteConnectionStringBuilder { DataSource = database, Pooling = false }.ToString();

    private static SqliteConnection Connect(string database)
    {
        var connection = new SqliteConnection(ConnectionTo(database));
        connection.Open();
        return connection;
    }
}
