using Portal.Data.Access;
using Portal.Data.Reconciling;
using Portal.Data.Storage;

namespace Portal.Data.Books;

/// <summary>Removes the rows of loads that were replaced or never finished, a few thousand at a time.</summary>
internal sealed class OldLoads(Store store, Housekeeping housekeeping)
{
    private const int EntriesAtOnce = 2000;

    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(30);

    /// <param name="unfinished">The caller's own load, which is given up unless it has become current.</param>
    public Task RemoveAsync(string firm, long? unfinished) =>
        housekeeping.TryAsync("Removing replaced books", () => RemoveReplacedAsync(firm, unfinished));

    private async Task RemoveReplacedAsync(string firm, long? unfinished)
    {
        await GiveUpAsync(firm, unfinished);
        var ids = await store.ReadAsync(db =>
            db.BookLoads.Where(load => load.Participant == firm && load.State == LoadState.Replaced)
                .Where(load => load.List != BookList.Positions || !db.BookLoads.Any(Reconciler.IsWaiting))
                .Select(load => load.Id)
                .ToListAsync()
        );
        foreach (var id in ids)
        {
            while (await store.WriteAsync(Actor.System(), null, work => RemoveSomeAsync(work.Db, id)))
            {
                await store.LetOthersWriteAsync();
            }
        }
    }

    /// <summary>Gives whether any are left.</summary>
    private static async Task<bool> RemoveSomeAsync(PortalDb db, long id)
    {
        var entries = db.BookEntries.Where(entry => entry.LoadId == id);
        var last = await entries
            .OrderBy(entry => entry.Account)
            .Skip(EntriesAtOnce)
            .Select(entry => entry.Account)
            .FirstOrDefaultAsync();
        if (last is not null)
        {
            await entries.Where(entry => entry.Account.CompareTo(last) <= 0).ExecuteDeleteAsync();
            return true;
        }

        await entries.ExecuteDeleteAsync();
        await db.BookLoads.Where(load => load.Id == id).ExecuteDeleteAsync();
        return false;
    }

    private Task<int> GiveUpAsync(string firm, long? unfinished)
    {
        var silentSince = store.Now - LongestSilence;
        return store.WriteAsync(Actor.System(), null, work =>
            work.Db.BookLoads.Where(load => load.Participant == firm && load.State == LoadState.Loading)
                .Where(load => load.Id == unfinished || load.At < silentSince)
                .ExecuteUpdateAsync(set => set.SetProperty(load => load.State, LoadState.Replaced))
        );
    }
}
