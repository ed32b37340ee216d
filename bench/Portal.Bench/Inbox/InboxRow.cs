using Microsoft.Data.Sqlite;
using Portal.Data.Inbox;

namespace Portal.Bench.Inbox;

/// <summary>
/// Takes in one very large output file, and then inserts the rows that it made with nothing but prepared statements.
/// </summary>
internal static class InboxRow
{
    private static readonly string[] Tables = ["Transfers", "Assets", "SearchWords", "Postings", "FileChunks"];

    public static async Task RunAsync(BenchmarkRun run)
    {
        var transfers = run.Size(1_000_000 / CycleFile.RecordsEach);
        var file = run.Scratch("cycle.dat");
        var records = transfers * CycleFile.RecordsEach;
        CycleFile.Write(file, transfers);
        var cost = await Jobs.MeasureAsync("intake", run.Scratch("intake"), file);

        await using PortalFixture taken = await PortalFixture.OpenAsync(run.Scratch("intake")),
            raw = await PortalFixture.OpenAsync(run.Scratch("intake-raw"));
        await using PortalDb source = taken.Store.Open(),
            target = raw.Store.Open();
        var (seconds, rows) = Copy(
            (SqliteConnection)source.Database.GetDbConnection(),
            (SqliteConnection)target.Database.GetDbConnection()
        );
        foreach (var db in new[] { source, target })
        {
            BenchmarkRun.Check(
                (await db.Transfers.CountAsync(), await db.Assets.CountAsync(), await db.Postings.CountAsync())
                    == (transfers, records - transfers, records),
                "every record is in the ledger"
            );
        }

        run.Report(
            $"Taking in {records:N0} output records, SQLite",
            $"{cost.Seconds:F1} s ({cost.Seconds / seconds:F1}x), {cost.Megabytes:F0} MB",
            $"Raw inserts of its {rows:N0} rows: {seconds:F1} s",
            "3x, in 300 MB",
            cost.Seconds <= 3 * seconds && cost.Megabytes <= 300
        );
    }

    public static async Task<double> TakeAsync(string folder, string file)
    {
        await using var portal = await PortalFixture.OpenAsync(folder);
        await using var content = File.OpenRead(file);
        return await Timing.SecondsAsync(async () =>
        {
            var received = (await portal.Get<OutputFileProcessor>().ProcessAsync(Path.GetFileName(file), content)).File;
            BenchmarkRun.Check(received.State == ReceivedState.Applied, $"the file was applied: {received.Fault}");
        });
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
