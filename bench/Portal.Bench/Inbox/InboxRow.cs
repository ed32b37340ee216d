using Microsoft.Data.Sqlite;
using Portal.Data.Inbox;

namespace Portal.Bench.Inbox;

/// <summary>
/// Takes in one very large output file, and then inserts the rows that it made with nothing but prepared statements.
/// </summary>
internal static class InboxRow
{
    private static readonly string[] Tables = ["Transfers", "Assets", "SearchWords", "Postings", "FileChunks"];

    public static async Task RunAsync(BenchmarkRun run, Engine engine)
    {
        var transfers = run.Size(1_000_000 / CycleFile.RecordsEach);
        var file = run.Scratch("cycle.dat");
        var records = transfers * CycleFile.RecordsEach;
        CycleFile.Write(file, transfers);
        var folder = run.Scratch($"intake-{engine}");
        await using var taken = await PortalFixture.OpenAsync(folder, engine);
        var cost = await new Colleague(taken).WorkBesideAsync(
            run,
            $"taking in {records:N0} records",
            "intake",
            folder,
            file,
            $"{engine}"
        );
        await using var source = taken.Store.Open();
        await CheckAsync(source, transfers);
        if (engine == Engine.Sqlite)
        {
            await using var raw = await PortalFixture.OpenAsync(run.Scratch("intake-raw"));
            await using var target = raw.Store.Open();
            var (seconds, rows) = Copy(
                (SqliteConnection)source.Database.GetDbConnection(),
                (SqliteConnection)target.Database.GetDbConnection()
            );
            await CheckAsync(target, transfers);
            await target.Database.EnsureDeletedAsync();
            run.Report(
                $"Taking in {records:N0} output records, SQLite",
                $"{cost.Seconds:F1} s ({cost.Seconds / seconds:F2}x), {cost.Megabytes:F0} MB",
                $"Raw inserts of its {rows:N0} rows: {seconds:F1} s",
                "1.5x, in 300 MB",
                cost.Seconds <= 1.5 * seconds && cost.Megabytes <= 300
            );
        }

        await source.Database.EnsureDeletedAsync();
    }

    /// <summary>A day's file into a long history, and into none.</summary>
    public static async Task CompareDayAsync(BenchmarkRun run, PortalFixture large, string folder)
    {
        var transfers = run.Size(20_000 / CycleFile.RecordsEach);
        var file = run.Scratch("day.dat");
        CycleFile.Write(file, transfers);
        var before = await large.Store.ReadAsync(db => db.Transfers.CountAsync());
        var empty = await Jobs.MeasureAsync("intake", run.Scratch($"day-{large.Engine}"), file, $"{large.Engine}");
        var full = await Jobs.MeasureAsync("intake", folder, file, $"{large.Engine}");
        BenchmarkRun.Check(
            await large.Store.ReadAsync(db => db.Transfers.CountAsync()) == before + transfers,
            "the day's transfers were added"
        );
        run.Report(
            $"{transfers * CycleFile.RecordsEach:N0} records into {before:N0} transfers, {large.Engine}",
            $"{full.Seconds:F1} s ({full.Seconds / empty.Seconds:F2}x)",
            $"An empty ledger: {empty.Seconds:F1} s",
            "1.5x",
            full.Seconds <= 1.5 * empty.Seconds
        );
    }

    public static async Task<double> TakeAsync(string folder, string file, Engine engine)
    {
        await using var portal = await PortalFixture.OpenAsync(folder, engine);
        await using var content = File.OpenRead(file);
        return await Timing.SecondsAsync(async () =>
        {
            var received = (await portal.Get<OutputFileProcessor>().ProcessAsync(Path.GetFileName(file), content)).File;
            BenchmarkRun.Check(received.State == ReceivedState.Applied, $"the file was applied: {received.Fault}");
        });
    }

    private static async Task CheckAsync(PortalDb db, int transfers)
    {
        var records = transfers * CycleFile.RecordsEach;
        var counts = (await db.Transfers.CountAsync(), await db.Assets.CountAsync(), await db.Postings.CountAsync());
        BenchmarkRun.Check(counts == (transfers, records - transfers, records), "every record is in the ledger");
    }

    // Only the inserts and the commit are timed, and not the reading of the rows.
    private static (double Seconds, int Rows) Copy(SqliteConnection source, SqliteConnection target)
    {
        source.Open();
        target.Open();
        using var cache = new SqliteCommand(UnitOfWork.LargeCache, target);
        cache.ExecuteNonQuery();
        var watch = new Stopwatch();
        var rows = 0;
        using var transaction = target.BeginTransaction();
        foreach (var table in Tables)
        {
            using var select = new SqliteCommand($"SELECT * FROM {table} ORDER BY rowid", source);
            using var reader = select.ExecuteReader();
            var values = new object[reader.FieldCount];
            var parameters = values
                .Select((_, column) => new SqliteParameter { ParameterName = $"@p{column}" })
                .ToArray();
            using var insert = new SqliteCommand(
                $"INSERT INTO {table} VALUES "
                    + $"({string.Join(", ", parameters.Select(parameter => parameter.ParameterName))})",
                target,
                transaction
            );
            insert.Parameters.AddRange(parameters);
            insert.Prepare();
            while (reader.Read())
            {
                reader.GetValues(values);
                watch.Start();
                for (var column = 0; column < values.Length; column++)
                {
                    parameters[column].Value = values[column];
                }

                rows += insert.ExecuteNonQuery();
                watch.Stop();
            }
        }

        watch.Start();
        transaction.Commit();
        return (watch.Elapsed.TotalSeconds, rows);
    }
}
