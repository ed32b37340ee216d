using Microsoft.Extensions.Logging;
using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Batches;
using Portal.Data.Settings;
using Portal.Validation;
using Portal.Validation.Calendar;

namespace Portal.Data.Storage;

/// <summary>Makes the database ready for use: migrated, of the right mode, and unlocked.</summary>
internal sealed partial class Installation(
    Store store,
    Encryptor encryptor,
    PortalSettings settings,
    CusipUpgrade cusips,
    OldLayoutUpgrade oldLayouts,
    LayoutHistory layouts,
    WorkUpgrade workUpgrade,
    ILogger<Installation> logger
)
{
    public const string ModeName = "mode";

    /// <param name="stored">The mode that the database was made for.</param>
    public static string? FaultOfMode(string? stored, PortalSettings settings) =>
        stored is null || stored == ModeOf(settings)
            ? null
            : $"This data belongs to {stored}, and cannot be opened for {ModeOf(settings)}. "
                + "Give each a data folder and "
                + "a database of its own.";

    /// <exception cref="SetupException">
    /// The database cannot be reached, or belongs to the other mode or other keys.
    /// </exception>
    public async Task OpenAsync()
    {
        SetupException.ThrowIfAny([.. Eastern.Faults()]);
        CreatePrivateFiles();
        try
        {
            await using var db = store.Open();
            if (db.Database.IsSqlite())
            {
                // Otherwise readers and the writer wait for each other. Entity Framework does this only for a file that
                // it makes.
                await db.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL");
            }

            await SchemaUpgrade.RunAsync(db, settings);

            var values = await db.Values.ToDictionaryAsync(value => value.Name, value => value.Value);
            var mode = values.GetValueOrDefault(ModeName) ?? await RememberAsync(ModeName, ModeOf(settings));
            if (FaultOfMode(mode, settings) is { } wrongMode)
            {
                throw new SetupException([wrongMode]);
            }

            encryptor.Unlock(
                values.GetValueOrDefault(Encryptor.KeyName)
                    ?? await RememberAsync(Encryptor.KeyName, encryptor.NewWrappedKey())
            );
            await AuditChain.BeginAsync(db, encryptor);
            await layouts.OpenAsync();
            if (await SqlServerSupport.LacksSnapshotAsync(db))
            {
                Warn(logger, SqlServerSupport.SnapshotAdvice);
            }

            if (!values.ContainsKey(CusipUpgrade.Mark))
            {
                await cusips.RunAsync();
            }

            if (!values.ContainsKey(OldLayoutUpgrade.Mark))
            {
                await oldLayouts.RunAsync();
            }

            if (!values.ContainsKey(WorkUpgrade.Mark))
            {
                await workUpgrade.RunAsync();
            }
        }
        catch (Exception fault) when (Outage.OfDatabase(fault) is { } cause)
        {
            var complaint = $"The {settings.Database.Engine} database cannot be opened: {cause.Message}";
            throw new SetupException([complaint + DiskSpace.NoteIfFull(settings)]);
        }

        if (settings.IsSandbox)
        {
            await DemoUsers.AddAsync(store);
        }
    }

    // Items keyed for NSCC's test system must never reach production through a changed setting.
    // The database stores these words, so they must not change.
    public static string ModeOf(PortalSettings settings) =>
        settings.IsSandbox ? "Sandbox mode" : $"Live mode ({settings.Region})";

    /// <summary>
    /// Unlocks a database of any version and changes nothing, since an older version may still be serving it.
    /// </summary>
    /// <exception cref="SetupException">It belongs to the other mode or other keys.</exception>
    public async Task UnlockAsync()
    {
        var values = await store.ReadAsync(db =>
            db.Values.ToDictionaryAsync(value => value.Name, value => value.Value)
        );
        if (FaultOfMode(values.GetValueOrDefault(ModeName), settings) is { } wrongMode)
        {
            throw new SetupException([wrongMode]);
        }

        encryptor.Unlock(
            values.GetValueOrDefault(Encryptor.KeyName)
                ?? throw new SetupException(["The database has never been started."])
        );
    }

    [LoggerMessage(LogLevel.Warning, "{Advice}")]
    private static partial void Warn(ILogger logger, string advice);

    // Made here, before anything else makes them for everyone. SQLite gives its journals the database's mode.
    private void CreatePrivateFiles()
    {
        PrivateFiles.CreateFolder(settings.DataFolder);
        var database = settings.InData(PortalDbFactory.SqliteFile);
        if (settings.Database is { Engine: Engine.Sqlite, ConnectionString: null } && !File.Exists(database))
        {
            PrivateFiles.OpenOrCreate(database).Dispose();
        }

        if (settings is { IsSandbox: true, Folders: { Outbox: null, Inbox: null } })
        {
            string[] folders = [settings.OutboxFolder, settings.InboxFolder, settings.InData("sandbox")];
            Array.ForEach(folders, folder => PrivateFiles.CreateFolder(folder));
        }
    }

    // Another node may be starting at the same moment, and the first value stands.
    private Task<string> RememberAsync(string name, string value) =>
        store.WriteAsync(Actor.System(), WriteLock.Entry, async work =>
            (
                await work.Db.Values.FindAsync(name)
                ?? work.Db.Add(new StoredValue { Name = name, Value = value }).Entity
            ).Value
        );
}
