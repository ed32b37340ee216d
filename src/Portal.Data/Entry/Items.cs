using Portal.Data.Access;
using Portal.Data.Aip;
using Portal.Data.Audit;
using Portal.Data.Batches;
using Portal.Data.Cases;
using Portal.Data.Checks;
using Portal.Data.Papers;
using Portal.Data.Reconciling;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Entry;

/// <param name="Item">Null when an error kept it from being saved.</param>
internal sealed record SaveResult(OpenItem? Item, IReadOnlyList<Problem> Problems);

/// <summary>Someone else changed, sent or deleted the item first.</summary>
internal sealed class ConflictException(string message, OpenItem current) : RefusedException(message)
{
    public OpenItem Current { get; } = current;
}

/// <summary>Keys, changes and deletes unsent items.</summary>
internal sealed class Items(
    Store store,
    Encryptor encryptor,
    TransactionValidator validator,
    RunningAccounts runningAccounts,
    BusinessClock clock
)
{
    /// <summary>
    /// Saves a new item, or with <paramref name="replacing"/> a changed one. The caller's transaction is left as it is.
    /// </summary>
    /// <param name="corrects">A rejected item that this one takes the place of.</param>
    /// <param name="alongside">Commits or fails with the item.</param>
    /// <param name="repeats">A transfer that ended unsettled, and that this one asks for again.</param>
    /// <exception cref="ConflictException">The item is no longer as it was seen.</exception>
    public async Task<SaveResult> SaveAsync(
        Actor actor,
        Transaction given,
        ItemVersion? replacing = null,
        long? corrects = null,
        Func<UnitOfWork, SaveResult, Task>? alongside = null,
        string? repeats = null
    )
    {
        actor.Demand(Permission.Enter);
        var transaction = given.CopyForEditing();
        var problems = (await validator.CheckAsync(actor, [(transaction, replacing?.Id)]))[0];
        if (problems.Exists(problem => problem.Level == Level.Error))
        {
            return new SaveResult(null, problems);
        }

        transaction = transaction.Copy();
        var item = await store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var saved = replacing is { } itemVersion
                ? await ChangeAsync(work, transaction, itemVersion)
                : (await AddAsync(work, [transaction]))[0].Item;
            await DocumentLinks.SavedAsync(work.Db, saved, transaction);
            if (corrects is { } rejectedId)
            {
                await ReplacementLinks.CorrectsAsync(work.Db, saved, rejectedId);
            }

            if (repeats is not null)
            {
                await ReplacementLinks.RepeatsAsync(work.Db, saved, repeats);
            }

            if (alongside is not null)
            {
                await alongside(work, new SaveResult(new OpenItem(saved, transaction), problems));
            }
            return saved;
        });
        return new SaveResult(new OpenItem(item, transaction), problems);
    }

    /// <summary>Deletes all of them or, if any has changed since it was seen, none.</summary>
    public Task DeleteAsync(Actor actor, IReadOnlyCollection<ItemVersion> items)
    {
        actor.Demand(Permission.Enter);
        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            foreach (var chunk in items.Chunk(TransactionValidator.AtOnce))
            {
                await DeleteAsync(work, chunk);
            }
        });
    }

    /// <summary>
    /// Adds transactions that have passed the <see cref="TransactionValidator"/>, inside the caller's transaction.
    /// </summary>
    /// <param name="importId">The <see cref="Importing.ImportedFile"/> that they come from, if any.</param>
    /// <param name="importHashes">For an import, each transaction's <see cref="Item.ImportHash"/>.</param>
    public async Task<List<OpenItem>> AddAsync(
        UnitOfWork work,
        IReadOnlyList<Transaction> transactions,
        long importId = 0,
        IReadOnlyList<long>? importHashes = null
    )
    {
        // The write lock keeps everyone else from adding items, so the new ids are those after this one.
        var before = await work.Db.Items.MaxAsync(item => (long?)item.Id) ?? 0;
        var rows = transactions
            .Select(
                (each, index) =>
                    new Item
                    {
                        ImportHash = importHashes?[index] ?? 0,
                        Participant = work.Actor.Firm,
                        Product = each.Product.Slug,
                        ImportId = importId,
                    }.FillFrom(each, encryptor, work.Actor.Name, work.Now)
            )
            .ToList();
        await BulkInsert<Item>.RunAsync(work.Db, rows);
        await FundRejectLinks.SavedAsync(work, transactions);
        var ids = await IdsAfterAsync(work.Db, before);
        var source = importId == 0 ? "" : "Imported. ";
        foreach (var (row, id, transaction) in rows.Zip(ids, transactions))
        {
            row.Id = id;
            work.Audit(
                AuditAction.Enter,
                source + Differences.Summary(transaction),
                id,
                controlNumber: row.ControlNumber
            );
        }

        var added = rows.Zip(transactions, (row, transaction) => new OpenItem(row, transaction)).ToList();
        await runningAccounts.SavedAsync(work.Db, added);
        await LetterLinks.SavedAsync(work.Db, added, clock);
        return added;
    }

    /// <summary>Copies a batch's items back to pending, inside the caller's transaction. Gives how many.</summary>
    public async Task<int> ReturnToPendingAsync(UnitOfWork work, long batchId)
    {
        var db = work.Db;
        var sent = db.Items.Where(item => item.BatchId == batchId);
        var before = await db.Items.MaxAsync(item => (long?)item.Id) ?? 0;
        var copies = await sent.OrderBy(item => item.Id).ToListAsync();
        foreach (var copy in copies)
        {
            copy.State = ItemState.Pending;
            copy.BatchId = null;
        }

        await BulkInsert<Item>.RunAsync(db, copies);

        // The copies carry the same references, and NSCC's answers must find them rather than these.
        await sent.ExecuteUpdateAsync(set =>
            set.SetProperty(item => item.AnsweredRecords, item => item.RecordCount)
                .SetProperty(item => item.OutcomeNote, "Returned to pending.")
                .SetProperty(item => item.RepeatsTransfer, "")
                .SetProperty(item => item.ImportHash, 0)
        );

        var withPapers = await sent.Where(item => db.Papers.Any(paper => paper.ItemId == item.Id))
            .Select(item => item.Id)
            .ToHashSetAsync();
        foreach (var (copy, id) in copies.Zip(await IdsAfterAsync(db, before)))
        {
            var sentId = copy.Id;
            copy.Id = id;
            if (withPapers.Contains(sentId))
            {
                await PaperLinks.CarryOverAsync(db, sentId, copy);
            }
        }

        var credits = copies.Where(copy => copy.Product == Catalog.ResidualCredit.Slug);
        await runningAccounts.SavedAsync(db, [.. credits.Select(encryptor.Open)]);
        return copies.Count;
    }

    private static Task<List<long>> IdsAfterAsync(PortalDb db, long id) =>
        db.Items.Where(item => item.Id > id).OrderBy(item => item.Id).Select(item => item.Id).ToListAsync();

    private async Task DeleteAsync(UnitOfWork work, ItemVersion[] chunk)
    {
        var ids = chunk.Select(itemVersion => itemVersion.Id).ToArray();
        await SentMarks.CatchUpAsync(work.Db, ids);
        var rows = work.Db.Items.Where(item =>
            item.Participant == work.Actor.Firm && EF.Parameter(ids).Contains(item.Id)
        );
        var found = await rows.ToDictionaryAsync(item => item.Id);
        foreach (var itemVersion in chunk)
        {
            var item = RequireUnchanged(found.GetValueOrDefault(itemVersion.Id), itemVersion, "Nothing was deleted.");
            await DocumentLinks.DeletedAsync(work.Db, item);
            await ReplacementLinks.DeletedAsync(work.Db, item);
            var summary = Differences.Summary(encryptor.Open(item).Transaction);
            work.Audit(AuditAction.Delete, summary, item.Id, controlNumber: item.ControlNumber);
        }

        await rows.ExecuteUpdateAsync(set =>
            set.SetProperty(item => item.State, ItemState.Deleted)
                .SetProperty(item => item.ChangedBy, work.Actor.Name)
                .SetProperty(item => item.ChangedAt, work.Now)
                .SetProperty(item => item.Version, item => item.Version + 1)
        );
    }

    private async Task<Item> ChangeAsync(UnitOfWork work, Transaction transaction, ItemVersion itemVersion)
    {
        await SentMarks.CatchUpAsync(work.Db, [itemVersion.Id]);
        var own = work.Db.Items.AsTracking().Where(item => item.Participant == work.Actor.Firm);
        var found = await own.SingleOrDefaultAsync(item => item.Id == itemVersion.Id);
        var item = RequireUnchanged(found, itemVersion, "Nothing of yours was saved.");
        if (item.Product != transaction.Product.Slug)
        {
            throw new RefusedException($"Item {item.Id} is a {Catalog.Get(item.Product).Name}.");
        }

        // Saving without a change must not make a reviewer one of the item's authors.
        var before = encryptor.Open(item).Transaction;
        transaction.Transfer.Reference = transaction.Transfer.Reference is ""
            ? item.Reference
            : transaction.Transfer.Reference;
        if (Differences.Between(before, transaction) is { Count: > 0 } changes)
        {
            item.FillFrom(transaction, encryptor, work.Actor.Name, work.Now);
            item.Version++;
            await runningAccounts.SavedAsync(work.Db, [new OpenItem(item, transaction)]);
            await LetterLinks.ChangedAsync(work.Db, new OpenItem(item, transaction), clock);
            work.Audit(AuditAction.Change, string.Join("\n", changes), item.Id, controlNumber: item.ControlNumber);
        }

        return item;
    }

    private Item RequireUnchanged(Item? found, ItemVersion itemVersion, string outcome)
    {
        var item = found ?? throw new NotFoundException($"Item {itemVersion.Id}");
        var what = item.State switch
        {
            ItemState.Sent => "has been sent",
            ItemState.Deleted => $"was deleted by {item.ChangedBy}",
            _ => item.Version == itemVersion.Version ? null : $"was changed by {item.ChangedBy}",
        };
        return what is null
            ? item
            : throw new ConflictException(
                $"Item {item.Id} {what} since you opened it. {outcome}",
                encryptor.Open(item)
            );
    }
}
