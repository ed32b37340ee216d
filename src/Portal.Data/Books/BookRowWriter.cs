using System.Text.Json;
using Portal.Data.Access;
using Portal.Data.Storage;
using Portal.Files.Sheets;
using Portal.Validation.Identifiers;
using Portal.Validation.Rules;

namespace Portal.Data.Books;

/// <summary>Checks a load's rows and writes them, a few thousand in each transaction.</summary>
internal sealed class BookRowWriter(Store store, Encryptor encryptor)
{
    private const int RowsAtOnce = 2500;
    private const int MostProblems = 500;

    /// <exception cref="RefusedException">The load has been given up meanwhile.</exception>
    public static async Task MoveOnAsync(UnitOfWork work, BookLoad load, LoadState state)
    {
        var moved = await work
            .Db.BookLoads.Where(row => row.Id == load.Id && row.State == LoadState.Loading)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.At, work.Now).SetProperty(row => row.State, state));
        if (moved == 0)
        {
            throw new RefusedException("The load stood still for too long, and was given up. Nothing was changed.");
        }
    }

    /// <summary>Gives the errors and then the warnings. After an error nothing more is written.</summary>
    public async Task<List<SheetProblem>> WriteAsync(
        Actor actor,
        BookLoad load,
        TableSheet sheet,
        CancellationToken cancellationToken
    )
    {
        actor.Demand(Permission.ManageFirm);
        List<SheetProblem> found = [.. sheet.Remarks];
        List<SheetProblem> errors = [];
        List<SheetProblem> warnings = [];
        var pause = Task.CompletedTask;
        var check = new BookRowCheck(store, load.List, found);
        foreach (var rows in sheet.Rows(found, cancellationToken).Chunk(RowsAtOnce))
        {
            await check.CheckAsync(rows);
            errors.AddRange(found.Where(IsError).OrderBy(problem => problem.Row).Take(MostProblems - errors.Count));
            warnings.AddRange(
                found
                    .Where(problem => !IsError(problem))
                    .OrderBy(problem => problem.Row)
                    .Take(MostProblems - warnings.Count)
            );
            found.Clear();
            if (errors.Count == MostProblems)
            {
                break;
            }

            if (errors.Count == 0)
            {
                await pause;
                await WriteSomeAsync(actor, load, rows);
                pause = store.LetOthersWriteAsync();
            }
        }

        return [.. errors, .. warnings];
    }

    private static bool IsError(SheetProblem problem) => problem.Level == Level.Error;

    private Task WriteSomeAsync(Actor actor, BookLoad load, TableRow[] rows)
    {
        byte[] Seal(IEnumerable<TableRow> some) =>
            encryptor.Seal(
                JsonSerializer.SerializeToUtf8Bytes(some.Select(row => load.Columns.ConvertAll(label => row[label])))
            );

        var entries = rows.GroupBy(row => AccountNumbers.KeyOf(row[BookColumns.Account.Label]))
            .Select(same => new BookEntry
            {
                LoadId = load.Id,
                Account = same.Key,
                FirstRow = same.First().Number,
                Rows = Seal(same),
            })
            .ToList();
        return store.WriteAsync(actor, null, async work =>
        {
            await MoveOnAsync(work, load, LoadState.Loading);
            await BulkInsert<BookEntry>.RunAsync(work.Db, entries);
        });
    }
}
