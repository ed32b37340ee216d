using Portal.Data.Access;
using Portal.Data.Storage;

namespace Portal.Data.Settings;

/// <summary>The settings that an administrator changes on screen, which take effect at once on every node.</summary>
internal sealed class RuntimeSettings(Store store, PortalSettings settings)
{
    private const string SecondPerson = "second-person";

    /// <summary>Whether whoever sends an item must be someone who neither keyed nor changed it.</summary>
    public async Task<bool> NeedsSecondPersonAsync(PortalDb db) =>
        await GetAsync(db, SecondPerson) is { } stored ? stored == "on" : !settings.IsSandbox;

    public Task<bool> NeedsSecondPersonAsync() => store.ReadAsync(NeedsSecondPersonAsync);

    public Task SetSecondPersonAsync(Actor actor, bool isOn)
    {
        actor.Demand(Permission.Administer);
        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            await SetAsync(work.Db, SecondPerson, isOn ? "on" : "off");
            await work.AuditForAllFirmsAsync($"Turned the second-person rule {(isOn ? "on" : "off")}.");
        });
    }

    public static Task<string?> GetAsync(PortalDb db, string name) =>
        db.Values.Where(stored => stored.Name == name).Select(stored => stored.Value).SingleOrDefaultAsync();

    public static async Task SetAsync(PortalDb db, string name, string value)
    {
        await db.Values.Where(stored => stored.Name == name).ExecuteDeleteAsync();
        db.Add(new StoredValue { Name = name, Value = value });
    }
}
