using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Jobs;
using Portal.Data.Reconciling;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Files.Sheets;
using Portal.Validation.Calendar;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Rules;

namespace Portal.Data.Books;

/// <summary>A file for one of a firm's lists.</summary>
/// <param name="Content">Must seek.</param>
internal sealed record BookFile(BookList List, string Name, Stream Content)
{
    /// <summary>Today, if left out.</summary>
    public DateOnly? AsOf { get; init; }

    /// <summary>It is meant to have less than half the rows of the last.</summary>
    public bool MayShrink { get; init; }

    /// <summary>It is meant to replace a file of a later date.</summary>
    public bool MayBeOlder { get; init; }

    public bool IsDemo { get; init; }
}

/// <param name="Load">Null when an error kept the whole file out.</param>
/// <param name="Problems">The first few hundred errors, then as many warnings.</param>
internal sealed record LoadResult(BookLoad? Load, List<SheetProblem> Problems);

/// <summary>A file that was cut short would make the portal reject every account that it lacks.</summary>
internal sealed class BooksWouldShrinkException(string comparison)
    : RefusedException($"{comparison} Nothing was changed.")
{
    public string Comparison { get; } = comparison;
}

/// <summary>Yesterday's file, loaded by mistake, would have the portal propose what is no longer held.</summary>
internal sealed class BooksWouldAgeException(string comparison) : RefusedException($"{comparison} Nothing was changed.")
{
    public string Comparison { get; } = comparison;
}

/// <summary>
/// Replaces one of a firm's lists. The rows are written in short transactions, where nothing reads them, and one more
/// makes them current. So a load is whole or not at all, and holds nobody up.
/// </summary>
internal sealed class BookLoader(
    Store store,
    BookRowWriter rowWriter,
    CodeLists lists,
    BusinessClock clock,
    PortalSettings settings,
    Reconciler reconciler,
    OldLoads oldLoads,
    Housekeeping housekeeping
)
{
    public static SheetSize Most { get; } = new(Rows: 2_000_000, Megabytes: 300);

    /// <exception cref="BooksWouldShrinkException">The caller must ask first.</exception>
    /// <exception cref="BooksWouldAgeException">The same.</exception>
    public async Task<LoadResult> LoadAsync(Actor actor, BookFile file, CancellationToken cancellationToken = default)
    {
        actor.Demand(Permission.ManageFirm);
        await RefuseWrongFirmOrDateAsync(actor, file);
        BookLoad? load = null;
        try
        {
            var sheet = new TableSheet(file.Content, BookColumns.Of(file.List), lists, Most, cancellationToken);
            RefuseUnasked(await store.ReadAsync(db => BookReader.CurrentAsync(db, actor.Firm)), file, sheet.RowCount);
            load = await BeginAsync(actor, file, sheet);
            var problems = await rowWriter.WriteAsync(actor, load, sheet, cancellationToken);
            if (problems.Exists(problem => problem.Level == Level.Error))
            {
                return new LoadResult(null, problems);
            }

            await store.WriteAsync(actor, WriteLock.Entry, work => MakeCurrentAsync(work, load, file));

            // The list is replaced, and no failure from here on may say otherwise.
            await housekeeping.TryAsync("Reconciling a load of positions", reconciler.CatchUpAsync);
            await housekeeping.TryAsync("Looking over a load", async () =>
                problems.InsertRange(0, await WarningsAsync(load))
            );
            return new LoadResult(load, problems);
        }
        catch (SheetException unreadable)
        {
            return new LoadResult(null, [new SheetProblem(unreadable.Row, "", Level.Error, unreadable.Message)]);
        }
        finally
        {
            await oldLoads.RemoveAsync(actor.Firm, load?.Id);
        }
    }

    /// <summary>Leaves the firm without that list.</summary>
    public async Task RemoveAsync(Actor actor, BookList list)
    {
        actor.Demand(Permission.ManageFirm);
        await store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            await ReplaceAsync(work.Db, Current(work).Where(load => load.List == list));
            work.Audit(AuditAction.Import, $"Removed the {list} list from the books.");
        });
        await oldLoads.RemoveAsync(actor.Firm, unfinished: null);
    }

    // The columns that the checks may fill in from others.
    private static string[] FilledIn(BookList list) =>
        list switch
        {
            BookList.Accounts => [BookColumns.State.Label],
            BookList.Restrictions => [BookColumns.Percent.Label],
            _ => [],
        };

    private static IQueryable<BookLoad> Current(UnitOfWork work) =>
        work.Db.BookLoads.Where(load => load.Participant == work.Actor.Firm && load.State == LoadState.Current);

    private static async Task ReplaceAsync(PortalDb db, IQueryable<BookLoad> loads)
    {
        await db
            .StoppedJobs.Where(job =>
                job.Kind == StoppedJobKind.Reconciliation && loads.Any(load => load.Id == job.SubjectId)
            )
            .ExecuteDeleteAsync();
        await loads.ExecuteUpdateAsync(set => set.SetProperty(load => load.State, LoadState.Replaced));
    }

    private void RefuseUnasked(List<BookLoad> current, BookFile file, int rows)
    {
        if (current.Find(load => load.List == file.List) is not { IsDemo: false } last)
        {
            return;
        }

        if (!file.MayShrink && rows * 2 < last.Rows)
        {
            throw new BooksWouldShrinkException(
                $"The file has {MessageText.Count(rows, "row")}, and would replace {MessageText.Number(last.Rows)}."
            );
        }

        var today = clock.Now.Day();
        if (!file.MayBeOlder && file.AsOf < last.AsOf && last.AsOf <= today)
        {
            throw new BooksWouldAgeException(
                $"The file is as of {MessageText.Date(file.AsOf)}, "
                    + $"and would replace one as of {MessageText.Date(last.AsOf)}."
            );
        }
    }

    // The demo lists go together, because they describe each other.
    private async Task MakeCurrentAsync(UnitOfWork work, BookLoad load, BookFile file)
    {
        var current = await Current(work).ToListAsync();
        if (load.IsDemo && current.Exists(each => !each.IsDemo))
        {
            throw new RefusedException("The firm has books of its own. Remove them first.");
        }

        RefuseUnasked(current, file, load.Rows);
        await ReplaceAsync(work.Db, Current(work).Where(row => row.List == load.List || (row.IsDemo && !load.IsDemo)));
        await BookRowWriter.MoveOnAsync(work, load, LoadState.Current);
        await NoteLatestDateAsync(work, load, current.Find(each => each.List == load.List && !each.IsDemo));
        work.Audit(
            AuditAction.Import,
            $"Loaded the {load.List} list from {load.FileName}: "
                + $"{MessageText.Count(load.Rows, "row")}, as of {MessageText.Date(load.AsOf)}."
        );
    }

    // Older positions would undo what newer ones have shown. A date in the future was a slip, and counts for nothing.
    private Task<int> NoteLatestDateAsync(UnitOfWork work, BookLoad load, BookLoad? replaced)
    {
        var isOlder = replaced?.LatestAsOf > load.AsOf && replaced.LatestAsOf <= clock.Now.Day();
        load.LatestAsOf = isOlder ? replaced!.LatestAsOf : load.AsOf;
        return work
            .Db.BookLoads.Where(row => row.Id == load.Id)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.LatestAsOf, load.LatestAsOf).SetProperty(row => row.IsReconciled, isOlder)
            );
    }

    private async Task RefuseWrongFirmOrDateAsync(Actor actor, BookFile file)
    {
        if (!await store.ReadAsync(db => db.Firms.AnyAsync(firm => firm.Number == actor.Firm)))
        {
            throw new RefusedException($"Firm {actor.Firm} is not one that this portal serves.");
        }

        // Such books would pass for fresh until then, and no truer ones would be reconciled.
        var today = clock.Now.Day();
        if (file.AsOf > today)
        {
            var whose = settings.IsSandbox ? "The sandbox's day" : "Today";
            throw new RefusedException(
                $"The books cannot be as of {MessageText.Date(file.AsOf)}, which is in the future. "
                    + $"{whose} is {MessageText.Date(today)}. Nothing was changed."
            );
        }
    }

    private async Task<List<SheetProblem>> WarningsAsync(BookLoad load)
    {
        await using var db = store.Open();
        var warnings = new List<string>();
        if (await db.BookLoads.Where(Reconciler.IsWaiting).AnyAsync(row => row.Id == load.Id))
        {
            warnings.Add(
                "The positions are loaded, but are not yet held against the settled transfers. "
                    + "That follows by itself, or is listed under Stopped Work."
            );
        }

        if (load.LatestAsOf > load.AsOf)
        {
            var skipped = load.List == BookList.Positions ? " It is not held against the settled transfers." : "";
            warnings.Add(
                $"This file is older than the one as of {MessageText.Date(load.LatestAsOf)} "
                    + $"that was loaded before.{skipped}"
            );
        }

        var accounts = (await BookReader.CurrentAsync(db, load.Participant)).Find(each =>
            each.List == BookList.Accounts
        );
        if (load.List == BookList.Positions && accounts is not null)
        {
            var strays = await db
                .BookEntries.Where(entry =>
                    entry.LoadId == load.Id
                    && !db.BookEntries.Any(account => account.LoadId == accounts.Id && account.Account == entry.Account)
                )
                .Select(entry => entry.Account)
                .Distinct()
                .CountAsync();
            if (strays > 0)
            {
                warnings.Add($"The Accounts list lacks {MessageText.Count(strays, "account")} of this file.");
            }
        }

        return warnings.ConvertAll(warning => new SheetProblem(1, "", Level.Warning, warning));
    }

    private Task<BookLoad> BeginAsync(Actor actor, BookFile file, TableSheet sheet) =>
        store.WriteAsync(actor, null, work =>
        {
            var load = new BookLoad
            {
                Participant = actor.Firm,
                List = file.List,
                AsOf = file.AsOf ?? clock.Now.Day(),
                Rows = sheet.RowCount,
                Columns = [.. sheet.Labels.Union(FilledIn(file.List))],
                FileName = Masks.InText(MessageText.FileName(file.Name)),
                LoadedBy = actor.Name,
                At = work.Now,
                IsDemo = file.IsDemo,
            };
            return Task.FromResult(work.Db.Add(load).Entity);
        });
}
