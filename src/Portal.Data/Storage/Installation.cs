using Portal.Data.Access;
using Portal.Data.Batches;
using Portal.Data.Settings;
using Portal.Validation;

namespace Portal.Data.Storage;

/// <summary>Makes the database ready for use: migrated, of the right mode, and unlocked.</summary>
internal sealed class Installation(
    Store store, Vault vault, PortalSettings settings, CusipUpgrade cusips, OldLayoutUpgrade oldLayouts)
{
    private const string ModeName = "mode";

    /// <exception cref="SetupException">The database cannot be reached, or belongs to the other mode or other keys.</exception>
    public async Task OpenAsync()
    {
        Directory.CreateDirectory(settings.DataFolder);
        try
        {
            await using var db = store.Open();
            if ((await db.Database.GetPendingMigrationsAsync()).Any())
            {
                if (db.Database.IsSqlite() && await db.Database.CanConnectAsync())
                {
                    // On SQLite the migration lock is a row, which outlives a killed start and would be waited on for ever.
                    await db.Database.ExecuteSqlRawAsync("""DROP TABLE IF EXISTS "__EFMigrationsLock" """);
                }

                await db.Database.MigrateAsync();
            }

            var values = await db.Values.ToDictionaryAsync(value => value.Name, value => value.Value);
            var mode = values.GetValueOrDefault(ModeName) ?? await RememberAsync(ModeName, ModeOf(settings));
            if (mode != ModeOf(settings))
            {
                throw new SetupException([$"This data belongs to {mode}, and cannot be opened for {ModeOf(settings)}. Give each a data folder and a database of its own."]);
            }

            vault.Unlock(values.GetValueOrDefault(Vault.KeyName) ?? await RememberAsync(Vault.KeyName, vault.NewWrappedKey()));
            if (!values.ContainsKey(CusipUpgrade.Mark))
            {
                await cusips.RunAsync();
            }

            if (!values.ContainsKey(OldLayoutUpgrade.Mark))
            {
                await oldLayouts.RunAsync();
            }
        }
        catch (Exception fault) when (Outage.OfDatabase(fault) is { } cause)
        {
            throw new SetupException([$"The {settings.Database.Engine} database cannot be opened: {cause.Message}"]);
        }

        if (settings.IsSandbox)
        {
            await DemoUsers.AddAsync(store);
        }
    }

    // Items keyed for NSCC's test system must never reach production through a changed setting.
    private static string ModeOf(PortalSettings settings) => settings.IsSandbox ? "Sandbox mode" : $"Live mode ({settings.Region})";

    // Another node may be starting at the same moment, and the first value stands.
    private Task<string> RememberAsync(string name, string value) => store.WriteAsync(Actor.System(), Latch.Entry, async work =>
        (await work.Db.Values.FindAsync(name) ?? work.Db.Add(new StoredValue { Name = name, Value = value }).Entity).Value);
}
