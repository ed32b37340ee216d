using Portal.Commands;
using Portal.Data.Entry;
using Portal.Data.Importing;

namespace Portal.Bench.Batches;

/// <summary>Whether ten times the rows take ten times as long, in the same memory.</summary>
internal static class ScalingRow
{
    public static async Task RunAsync(BenchmarkRun run)
    {
        int[] sizes = [run.Size(10_000), run.Size(100_000)];
        string Sheet(int rows) => run.Scratch($"{rows}.csv");
        string Built(int rows) => run.Scratch($"{rows}.dat");
        Array.ForEach(sizes, rows => File.WriteAllLines(Sheet(rows), Lines(rows)));

        var data = run.Scratch("commands");
        var printed = run.Scratch("printed.txt");
        await CompareAsync(run, "build", sizes, async rows =>
        {
            var cost = await Jobs.MeasureAsync(
                "command",
                printed,
                "build",
                Catalog.FullTransfer.Slug,
                Sheet(rows),
                "--sysid",
                "49999",
                "--date",
                $"{PortalFixture.Today:O}",
                "--out",
                Built(rows),
                "--data",
                data
            );
            BenchmarkRun.Check(File.ReadLines(Built(rows)).Count() == rows + 2, "the file has a record for each row");
            return cost;
        });
        await CompareAsync(run, "inspect", sizes, async rows =>
        {
            var cost = await Jobs.MeasureAsync("command", printed, "inspect", Built(rows), "--json", "--data", data);
            BenchmarkRun.Check(File.ReadLines(printed).Count() == rows + 2, "every record was printed");
            return cost;
        });
        var import = await CompareAsync(run, "Import", sizes, rows =>
            Jobs.MeasureAsync("import", run.Scratch($"import-{rows}"), Sheet(rows), nameof(Engine.Sqlite))
        );
        run.Report(
            $"Import, {sizes[0]:N0} rows, with its preview",
            $"{import.Seconds:F1} s",
            "",
            "5 s",
            import.Seconds <= 5
        );
    }

    public static async Task<double> ImportAsync(string folder, string sheet, Engine engine)
    {
        await using var portal = await PortalFixture.OpenAsync(folder, engine);
        var importer = portal.Get<Importer>();
        var seconds = await Timing.SecondsAsync(async () =>
        {
            using var file = importer.Open(
                PortalFixture.Operator,
                Catalog.FullTransfer,
                Path.GetFileName(sheet),
                File.OpenRead(sheet)
            );
            await importer.ImportAsync(
                PortalFixture.Operator,
                file,
                await importer.CheckAsync(PortalFixture.Operator, file)
            );
        });
        BenchmarkRun.Check(
            await portal.Store.ReadAsync(db =>
                db.PendingItems(PortalFixture.Firm).CountAsync(item => item.ImportId != 0)
            )
                == File.ReadLines(sheet).Count() - 1,
            "every row became an item"
        );
        return seconds;
    }

    public static async Task<double> CommandAsync(string output, string[] arguments)
    {
        await using var printed = new StreamWriter(
            output,
            append: false,
            new System.Text.UTF8Encoding(false),
            64 * 1024
        );
        return await Timing.SecondsAsync(async () =>
            BenchmarkRun.Check(
                await CommandLine.RunAsync(arguments, new Terminal(TextReader.Null, printed, Console.Error)) == 0,
                $"{arguments[0]} succeeded"
            )
        );
    }

    private static async Task<Cost> CompareAsync(
        BenchmarkRun run,
        string what,
        int[] sizes,
        Func<int, Task<Cost>> measure
    )
    {
        var small = await measure(sizes[0]);
        var large = await measure(sizes[1]);
        var time = large.Seconds / small.Seconds;
        var memory = large.Megabytes / small.Megabytes;
        run.Report(
            $"{what}, {sizes[1]:N0} rows",
            $"{large.Seconds:F1} s ({time:F1}x), {large.Megabytes:F0} MB ({memory:F2}x)",
            $"{sizes[0]:N0} rows: {small.Seconds:F1} s, {small.Megabytes:F0} MB",
            "11x the time, 1.5x the memory",
            time <= 11 && memory <= 1.5
        );
        return small;
    }

    public static IEnumerable<string> Lines(int rows)
    {
        var columns = Catalog.FullTransfer.Placements;
        return Enumerable
            .Range(1, rows)
            .Select(Customers.Full)
            .Select(transfer => string.Join(',', columns.Select(column => transfer[column.Field.At(0)])))
            .Prepend(string.Join(',', columns.Select(column => column.Column)));
    }
}
