using Portal.Data.Access;

namespace Portal.Data.Storage;

/// <summary>
/// Stores most of a large file ahead, in short transactions, so that its owner's transaction is short too.
/// </summary>
internal sealed class StagedFiles(Store store, Encryptor encryptor, SliceSizes sizes, Housekeeping housekeeping)
{
    private static readonly TimeSpan LongestStaging = TimeSpan.FromHours(1);

    // About as long a write as a slice of rows.
    private int PiecesAtOnce => Math.Max(1, sizes.First / 8);

    /// <summary>Leaves a file to be removed by <see cref="RemoveExpiredAsync"/>.</summary>
    public static void Release(UnitOfWork work, Guid id) =>
        work.Db.Add(new UnownedFile { Id = id, ExpiresAt = work.Now });

    /// <summary>Nothing is written for a small file.</summary>
    /// <param name="content">Must seek, and stay open while the result is used.</param>
    public async Task<StagedFile> StageAsync(Stream content)
    {
        var file = Unstaged(content);
        try
        {
            while (file.BytesLeft > (long)PiecesAtOnce * StoredFiles.ChunkSize)
            {
                await WriteSomeAsync(file);
            }
        }
        catch
        {
            await file.DisposeAsync();
            throw;
        }

        return file;
    }

    /// <summary>For content that is made inside the transaction that keeps it.</summary>
    public StagedFile Unstaged(Stream content) => new(this, encryptor, content);

    /// <summary>Removes what killed jobs have left behind.</summary>
    /// <param name="own">The caller's file too, unless it has found an owner.</param>
    public Task RemoveExpiredAsync(Guid? own = null) =>
        housekeeping.TryAsync("Removing files that nothing refers to", () => RemoveAsync(own));

    private async Task RemoveAsync(Guid? own)
    {
        var now = store.Now;
        var ids = await store.ReadAsync(db =>
            db.UnownedFiles.Where(row => row.ExpiresAt <= now || row.Id == own).Select(row => row.Id).ToListAsync()
        );
        foreach (var id in ids)
        {
            while (await store.WriteAsync(Actor.System(), null, work => RemoveSomeAsync(work, id)))
            {
                await store.LetOthersWriteAsync();
            }
        }
    }

    private async Task WriteSomeAsync(StagedFile file)
    {
        var isFirst = file.PiecesWritten == 0;
        var pause = store.LetOthersWriteAsync();
        var pieces = file.NextPieces().Take(PiecesAtOnce).ToList();
        await pause;
        await store.WriteAsync(Actor.System(), null, async work =>
        {
            if (isFirst)
            {
                work.Db.Add(new UnownedFile { Id = file.Id, ExpiresAt = work.Now + LongestStaging });
            }

            await BulkInsert<FileChunk>.RunAsync(work.Db, pieces);
        });
        file.PiecesWritten += pieces.Count;
    }

    /// <summary>Gives whether any pieces are left.</summary>
    private async Task<bool> RemoveSomeAsync(UnitOfWork work, Guid id)
    {
        // Once it has expired, no owner can take it.
        var marker = work.Db.UnownedFiles.Where(row => row.Id == id);
        if (await marker.ExecuteUpdateAsync(set => set.SetProperty(row => row.ExpiresAt, DateTime.UnixEpoch)) == 0)
        {
            return false;
        }

        var pieces = work.Db.FileChunks.Where(chunk => chunk.FileId == id);
        if (await pieces.MinAsync(chunk => (int?)chunk.Position) is not { } first)
        {
            await marker.ExecuteDeleteAsync();
            return false;
        }

        var end = first + PiecesAtOnce;
        await pieces.Where(chunk => chunk.Position < end).ExecuteDeleteAsync();
        return true;
    }
}
