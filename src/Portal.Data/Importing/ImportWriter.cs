using System.Text;
using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Entry;
using Portal.Data.Storage;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Data.Importing;

/// <summary>
/// Makes items of checked transactions. One transaction accepts a large import and stores it whole, and short ones then
/// add its items, which are listed only once the last is there. After a kill, any node goes on with it.
/// </summary>
internal sealed class ImportWriter(
    Store store,
    SliceSizes sizes,
    StoredFiles files,
    StagedFiles stagedFiles,
    Items items
)
{
    public static void Stage(BinaryWriter writer, Transaction transaction)
    {
        var json = TransactionJson.Write(transaction);
        writer.Write(transaction.Product.Slug);
        writer.Write(json.Length);
        writer.Write(json);
    }

    /// <param name="transactions">As <see cref="Stage"/> wrote them.</param>
    /// <param name="detail">For the audit trail.</param>
    /// <param name="cancellationToken">Heeded until the import has been accepted.</param>
    public async Task WriteAsync(
        Actor actor,
        ImportedFile import,
        Stream transactions,
        string detail,
        Action<double>? progress,
        CancellationToken cancellationToken
    )
    {
        actor.Demand(Permission.Enter);
        await using var staged = import.Items > sizes.First ? await stagedFiles.StageAsync(transactions) : null;
        await store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            import.Id = 0;
            import.At = work.Now;
            import.LastAddedAt = work.Now;
            import.StagedFileId = staged is null ? null : await staged.KeepAsync(work);
            work.Db.Add(import);
            await work.Db.SaveChangesAsync(CancellationToken.None);
            if (staged is null)
            {
                transactions.Position = 0;
                await items.AddAsync(work, [.. Read(transactions, import.Items)], import.Id);
            }

            work.Audit(AuditAction.Import, detail);
        });
        if (staged is null)
        {
            return;
        }

        try
        {
            transactions.Position = 0;
            await AddRestAsync(import, transactions, progress);
        }
        catch (Exception fault) when (Outage.Is(fault))
        {
            throw new IOException(
                "The import was accepted, and then the database could not be reached or was full. "
                    + "Do not import the file again: its items appear by themselves once the database allows.",
                fault
            );
        }
    }

    /// <summary>Goes on with the imports that were accepted and have fallen silent.</summary>
    public async Task ResumeAsync()
    {
        var silentSince = store.Now - sizes.LongestSilence;
        var imports = await store.ReadAsync(db =>
            db.ImportedFiles.Where(row => row.StagedFileId != null && row.LastAddedAt <= silentSince).ToListAsync()
        );
        foreach (var import in imports)
        {
            await using var stored = new BufferedStream(files.OpenRead(import.StagedFileId!.Value));
            await AddRestAsync(import, stored, progress: null);
        }
    }

    private static IEnumerable<Transaction> Read(Stream staged, int count)
    {
        using var reader = new BinaryReader(staged, Encoding.UTF8, leaveOpen: true);
        for (var index = 0; index < count; index++)
        {
            var product = Catalog.Get(reader.ReadString());
            yield return TransactionJson.Read(product, reader.ReadBytes(reader.ReadInt32()));
        }
    }

    private async Task AddRestAsync(ImportedFile import, Stream staged, Action<double>? progress)
    {
        var author = new Actor(import.By, Role.Operator, import.Participant, [import.Participant]);
        var writer = new SlicedWriter(store, sizes, author, WriteLock.Entry);
        var rest = Read(staged, import.Items).Index().Skip(import.ItemsAdded);
        foreach (var slice in writer.Slices(rest, each => 1 + each.Item.Assets.Count))
        {
            await writer.WriteAsync(work => AddAsync(work, import.Id, slice));
            progress?.Invoke((slice[^1].Index + 1.0) / import.Items);
        }

        await stagedFiles.RemoveExpiredAsync();
    }

    private async Task AddAsync(UnitOfWork work, long importId, List<(int Index, Transaction Item)> slice)
    {
        // Another node may have taken this one for dead, and be adding the same.
        var import = await work.Db.ImportedFiles.AsTracking().SingleAsync(row => row.Id == importId);
        var missing = slice.FindAll(each => each.Index >= import.ItemsAdded);
        if (missing.Count == 0)
        {
            return;
        }

        await items.AddAsync(work, missing.ConvertAll(each => each.Item), importId);
        import.ItemsAdded += missing.Count;
        import.LastAddedAt = work.Now;
        if (import.ItemsAdded == import.Items)
        {
            StagedFiles.Release(work, import.StagedFileId!.Value);
            import.StagedFileId = null;
        }
    }
}
