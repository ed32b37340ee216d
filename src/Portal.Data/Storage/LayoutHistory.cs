using System.Collections.Concurrent;
using System.Text.Json;
using Portal.Data.Access;
using Portal.Data.Ledger;
using Portal.DataTrak.Layouts;

namespace Portal.Data.Storage;

/// <summary>Keeps each set of layouts that has been in force, so that no stored record changes its meaning.</summary>
internal sealed class LayoutHistory(Store store, LayoutSet current)
{
    private readonly ConcurrentDictionary<int, LayoutSet> _versions = [];

    public LayoutSet Current => current;

    /// <summary>The version of the layouts that this node was started with.</summary>
    public int CurrentId { get; private set; }

    public LayoutSet this[int id] => _versions.GetOrAdd(id, Load);

    public async Task OpenAsync()
    {
        var ownFiles = TextOf(current);
        var known = await store.ReadAsync(db => FindAsync(db, ownFiles, isAssumed: false));
        CurrentId = known ?? await store.WriteAsync(Actor.System(), WriteLock.Inbox, async work =>
            {
                if (!await work.Db.LayoutVersions.AnyAsync())
                {
                    await AddAsync(work.Db, ownFiles, isAssumed: true);
                }

                return await AddAsync(work.Db, ownFiles, isAssumed: false);
            });
        _versions[CurrentId] = current;
    }

    /// <summary>Says which layouts were in force up to a day, for the records that have no version.</summary>
    /// <returns>How many records, batches and files that applies to.</returns>
    public Task<int> AssumeAsync(Actor actor, LayoutSet layouts, DateOnly through)
    {
        actor.Demand(Permission.Administer);
        return store.WriteAsync(actor, WriteLock.Inbox, async work =>
        {
            var id = await AddAsync(work.Db, TextOf(layouts), isAssumed: true);
            var changed = await AssumeAsync(work.Db, id, through);
            await work.AuditForAllFirmsAsync($"Named the layouts of the records up to {MessageText.Date(through)}.");
            return changed;
        });
    }

    private static async Task<int> AssumeAsync(PortalDb db, int id, DateOnly through)
    {
        // A ledger of millions takes longer than a command is usually given.
        db.Database.SetCommandTimeout(TimeSpan.FromHours(1));
        var assumed = db.LayoutVersions.Where(version => version.IsAssumed).Select(version => version.Id);
        var nextDay = Stamps.Of(through.AddDays(1), cycle: 0);
        int[] counts =
        [
            await db
                .Transfers.Where(row => assumed.Contains(row.LayoutsId) && row.RecordAsOf < nextDay)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.LayoutsId, id)),
            await db
                .Assets.Where(row => assumed.Contains(row.LayoutsId) && row.AsOf < nextDay)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.LayoutsId, id)),
            await db
                .Postings.Where(row => assumed.Contains(row.LayoutsId) && row.Date <= through)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.LayoutsId, id)),
            await db
                .Batches.Where(row => assumed.Contains(row.LayoutsId) && row.Date <= through)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.LayoutsId, id)),
            await db
                .ReceivedFiles.Where(row => assumed.Contains(row.LayoutsId) && row.Date <= through)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.LayoutsId, id)),
        ];
        return counts.Sum();
    }

    private static string TextOf(LayoutSet layouts) => JsonSerializer.Serialize(layouts.OwnFiles);

    // There are a few, and not every engine can compare such long texts.
    private static async Task<int?> FindAsync(PortalDb db, string ownFiles, bool isAssumed)
    {
        var versions = await db.LayoutVersions.ToListAsync();
        return versions.Find(version => version.OwnFiles == ownFiles && version.IsAssumed == isAssumed)?.Id;
    }

    private static async Task<int> AddAsync(PortalDb db, string ownFiles, bool isAssumed)
    {
        if (await FindAsync(db, ownFiles, isAssumed) is { } known)
        {
            return known;
        }

        var id = await db.LayoutVersions.CountAsync();
        db.Add(
            new LayoutVersion
            {
                Id = id,
                OwnFiles = ownFiles,
                IsAssumed = isAssumed,
            }
        );
        await db.SaveChangesAsync();
        return id;
    }

    // Read when it is first needed, since another node may have added it.
    private LayoutSet Load(int id)
    {
        using var db = store.Open();
        var ownFiles = db.LayoutVersions.Single(version => version.Id == id).OwnFiles;
        return ownFiles == TextOf(current)
            ? current
            : LayoutSet.From(JsonSerializer.Deserialize<Dictionary<string, string>>(ownFiles)!);
    }
}
