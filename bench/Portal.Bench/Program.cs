using System.CommandLine;
using System.Globalization;
using Portal.Bench;
using Portal.Bench.Batches;
using Portal.Bench.Books;
using Portal.Bench.Inbox;
using Portal.Bench.Inquiry;
using Portal.Bench.Masters;
using Portal.Bench.Records;
using Portal.Bench.Screens;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (args is [Jobs.Switch, .. var job])
{
    await Jobs.RunAsync(job);
    return 0;
}

var rows = new OrderedDictionary<string, Func<BenchmarkRun, Task>>
{
    ["records"] = RecordsRow.RunAsync,
    ["field"] = FieldRow.RunAsync,
    ["heap"] = HeapRow.RunAsync,
    ["batch-sqlite"] = run => BatchRow.RunAsync(run, Engine.Sqlite),
    ["batch-postgresql"] = run => BatchRow.RunAsync(run, Engine.PostgreSql),
    ["intake-sqlite"] = run => InboxRow.RunAsync(run, Engine.Sqlite),
    ["intake-postgresql"] = run => InboxRow.RunAsync(run, Engine.PostgreSql),
    ["zip-sqlite"] = run => ZipRow.RunAsync(run, Engine.Sqlite),
    ["zip-postgresql"] = run => ZipRow.RunAsync(run, Engine.PostgreSql),
    ["books-sqlite"] = run => BooksRow.RunAsync(run, Engine.Sqlite),
    ["books-postgresql"] = run => BooksRow.RunAsync(run, Engine.PostgreSql),
    ["master-sqlite"] = run => MasterRow.RunAsync(run, Engine.Sqlite),
    ["master-postgresql"] = run => MasterRow.RunAsync(run, Engine.PostgreSql),

    ["search-sqlite"] = run => SearchRow.RunAsync(run, Engine.Sqlite),
    ["search-postgresql"] = run => SearchRow.RunAsync(run, Engine.PostgreSql),
    ["queue-sqlite"] = run => QueueRow.RunAsync(run, Engine.Sqlite),
    ["queue-postgresql"] = run => QueueRow.RunAsync(run, Engine.PostgreSql),

    ["scaling"] = ScalingRow.RunAsync,
    ["users"] = UsersRow.RunAsync,
    ["start"] = StartRow.RunAsync,
};
var chosen = new Argument<string[]>("ROW") { Description = "Left out, every row runs" }.AcceptOnlyFromAmong([
    .. rows.Keys,
]);
var scale = new Option<double>("--scale")
{
    Description = "Multiplies the sizes, for a quick trial. Only 1 is judged against the targets",
    DefaultValueFactory = _ => 1,
};

var command = new RootCommand("Measures the portal against its targets") { chosen, scale };
command.SetAction(async parsed =>
{
    using var run = new BenchmarkRun(parsed.GetValue(scale));
    var failures = 0;
    foreach (var name in parsed.GetValue(chosen) is { Length: > 0 } names ? names : [.. rows.Keys])
    {
        Console.Error.WriteLine($"{name}...");
        try
        {
            await rows[name](run);
        }
        catch (Exception fault)
        {
            // One broken row must not cost the figures of the others.
            Console.Error.WriteLine($"{name} failed: {fault}");
            failures++;
        }
    }

    run.Print(Console.Out);
    return failures == 0 ? 0 : 1;
});
return await command.Parse(args).InvokeAsync();
