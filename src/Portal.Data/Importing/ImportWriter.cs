using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Entry;
using Portal.Data.Jobs;
using Portal.Data.Storage;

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
    Items items,
    Encryptor encryptor,
    JobFaults faults
)
{
    /// <param name="transactions">As <see cref="StagedTransaction.Write"/> wrote them.</param>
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
        if (import.Items <= sizes.First)
        {
            try
            {
                await AcceptAsync(actor, import, transactions, staged: null, detail, cancellationToken);
                return;
            }
            catch (Exception fault) when (Outage.IsLasting(fault))
            {
                // Once it is stored as a large one is, the transaction at fault can be found and set aside.
                transactions.Position = 0;
            }
        }

        await using var staged = await stagedFiles.StageAsync(transactions);
        await AcceptAsync(actor, import, transactions, staged, detail, cancellationToken);

        try
        {
            transactions.Position = 0;
            await faults.RunAsync(WholeOf(import), () => AddRestAsync(import, transactions, progress));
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
        {
            var stopped = JobFaults.StoppedIds(db, StoppedJobKind.Import);
            return db
                .ImportedFiles.Where(row => row.StagedFileId != null && row.LastAddedAt <= silentSince)
                .Where(row => !stopped.Contains(row.Id))
                .ToListAsync();
        });
        foreach (var import in imports)
        {
            await using var stored = new BufferedStream(files.OpenRead(import.StagedFileId!.Value));
            await faults.RunAsync(WholeOf(import), () => AddRestAsync(import, stored, progress: null));
        }
    }

    /// <summary>Makes an item of a transaction that was set aside, under the name of whoever imported it.</summary>
    public async Task RetryAsync(StoppedJob job, string retriedBy)
    {
        try
        {
            await store.WriteAsync(AuthorOf(job.StartedBy, job.Participant), WriteLock.Entry, async work =>
            {
                if (await work.Db.StoppedJobs.Where(row => row.Id == job.Id).ExecuteDeleteAsync() == 0)
                {
                    throw new RefusedException("Someone has dealt with that already.");
                }

                await AddAsync(
                    work,
                    job.SubjectId,
                    [new StagedTransaction(0, job.Product, encryptor.Open(job.Payload))]
                );
                work.Audit(AuditAction.Note, $"{retriedBy} tried again: {job.Subject}");
            });
        }
        catch (Exception fault) when (Outage.IsLasting(fault))
        {
            throw new RefusedException($"It failed again, and stays set aside. {Outage.CauseOf(fault)}");
        }
    }

    /// <summary>Lists the items that an import has added, and lets go of its stored transactions.</summary>
    public static async Task EndAsync(UnitOfWork work, long importId)
    {
        var import = await work.Db.ImportedFiles.AsTracking().SingleAsync(row => row.Id == importId);
        if (import.StagedFileId is { } stagedId)
        {
            StagedFiles.Release(work, stagedId);
            import.StagedFileId = null;
        }
    }

    private static Actor AuthorOf(string name, string firm) => new(name, Role.Operator, firm, [firm]);

    private static StoppedJob WholeOf(ImportedFile import) =>
        new()
        {
            Participant = import.Participant,
            Kind = StoppedJobKind.Import,
            SubjectId = import.Id,
            Subject =
                $"An import of {MessageText.Count(import.Items, "item")} has stopped, and none of them is listed.",
            StartedBy = import.By,
        };

    private Task AcceptAsync(
        Actor actor,
        ImportedFile import,
        Stream transactions,
        StagedFile? staged,
        string detail,
        CancellationToken cancellationToken
    ) => store.WriteAsync(actor, WriteLock.Entry, async work =>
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
                await AddAsync(work, import.Id, [.. StagedTransaction.Read(transactions, import.Items)]);
            }

            work.Audit(AuditAction.Import, detail);
        });

    private async Task AddRestAsync(ImportedFile import, Stream staged, Action<double>? progress)
    {
        var writer = new SlicedWriter(store, sizes, AuthorOf(import.By, import.Participant), WriteLock.Entry);
        var rest = StagedTransaction.Read(staged, import.Items).Skip(import.ItemsAdded);
        foreach (var slice in writer.Slices(rest, each => each.Rows))
        {
            await writer.WriteOrSetAsideAsync(
                slice,
                async (work, part) => await AddAsync(work, import.Id, await AdvanceAsync(work, import.Id, part)),
                (work, failing, fault) => SetAsideAsync(work, import, failing, fault)
            );
            progress?.Invoke((slice[^1].Index + 1.0) / import.Items);
        }

        await stagedFiles.RemoveExpiredAsync();
    }

    /// <summary>Counts those transactions as done, and gives the ones that were not done before.</summary>
    private static async Task<List<StagedTransaction>> AdvanceAsync(
        UnitOfWork work,
        long importId,
        List<StagedTransaction> slice
    )
    {
        // Another node may have taken this one for dead, and be adding the same.
        var import = await work.Db.ImportedFiles.AsTracking().SingleAsync(row => row.Id == importId);
        var missing = slice.FindAll(each => each.Index >= import.ItemsAdded);
        import.ItemsAdded += missing.Count;
        import.LastAddedAt = work.Now;
        if (import.ItemsAdded == import.Items)
        {
            await EndAsync(work, importId);
        }

        return missing;
    }

    private async Task AddAsync(UnitOfWork work, long importId, List<StagedTransaction> staged)
    {
        var transactions = staged.ConvertAll(each => each.Open());
        var hashes = transactions.ConvertAll(each => RepeatFinder.HashOf(each, encryptor));
        await items.AddAsync(work, transactions, importId, hashes);
    }

    private async Task SetAsideAsync(UnitOfWork work, ImportedFile import, StagedTransaction failing, Exception fault)
    {
        if (await AdvanceAsync(work, import.Id, [failing]) is [])
        {
            return;
        }

        var job = new StoppedJob
        {
            Participant = import.Participant,
            Kind = StoppedJobKind.ImportedTransaction,
            SubjectId = import.Id,
            Subject = $"Transaction {failing.Index + 1} of an import was not saved: {failing.Summary}",
            StartedBy = import.By,
            Product = failing.Product,
            Payload = encryptor.Seal(failing.Json),
        };
        faults.SetAside(work, job, fault);
    }
}
