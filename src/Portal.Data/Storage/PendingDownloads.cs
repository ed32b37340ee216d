using Portal.Data.Access;

namespace Portal.Data.Storage;

/// <summary>Keeps a page's file in the database until a request fetches it, on any node.</summary>
internal sealed class PendingDownloads(Store store, StagedFiles stagedFiles, StoredFiles storedFiles)
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan LongestSending = TimeSpan.FromHours(1);

    /// <param name="content">Must seek.</param>
    public async Task<Guid> AddAsync(Stream content)
    {
        var staged = await stagedFiles.StageAsync(content);
        try
        {
            await store.WriteAsync(Actor.System(), null, async work =>
            {
                await staged.KeepAsync(work);
                work.Db.Add(new UnownedFile { Id = staged.Id, ExpiresAt = work.Now + LongestWait });
            });
            return staged.Id;
        }
        catch
        {
            await staged.DisposeAsync();
            throw;
        }
    }

    /// <summary>Gives false if the file has been claimed before, or has waited too long.</summary>
    public Task<bool> ClaimAsync(Guid id) => store.WriteAsync(Actor.System(), null, async work =>
        {
            // A claimed file expires later than any that waits.
            var latestWaiting = work.Now + LongestWait;
            var sentBy = work.Now + LongestWait + LongestSending;
            var waiting = work.Db.UnownedFiles.Where(row =>
                row.Id == id && row.ExpiresAt > work.Now && row.ExpiresAt <= latestWaiting
            );
            return await waiting.ExecuteUpdateAsync(set => set.SetProperty(row => row.ExpiresAt, sentBy)) == 1;
        });

    /// <summary>Copies a claimed file, and removes it.</summary>
    public async Task SendAsync(Guid id, Stream destination)
    {
        try
        {
            await using var content = storedFiles.OpenRead(id);
            await content.CopyToAsync(destination);
        }
        finally
        {
            await stagedFiles.RemoveExpiredAsync(id);
        }
    }
}
