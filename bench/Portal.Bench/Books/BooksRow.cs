using Portal.Bench.Inbox;
using Portal.Data.Access;
using Portal.Data.Books;
using Portal.Data.Entry;
using Portal.Data.Inbox;
using Portal.Data.Proposals;

namespace Portal.Bench.Books;

/// <summary>
/// Loads a large firm's books while another process saves items, and then answers a day's requests from them.
/// </summary>
internal static class BooksRow
{
    private const int PositionsEach = 20;

    public static async Task RunAsync(BenchmarkRun run)
    {
        var folder = run.Scratch("books");
        var accounts = run.Size(1_000_000 / PositionsEach);
        await using var portal = await PortalFixture.OpenAsync(folder);
        await File.WriteAllLinesAsync(run.Scratch("accounts.csv"), Accounts(accounts));
        await File.WriteAllLinesAsync(run.Scratch("positions.csv"), Positions(accounts));
        await LoadAsync(portal, BookList.Accounts, run.Scratch("accounts.csv"));

        // As on any night but the first, there are as many old rows to remove.
        await LoadAsync(portal, BookList.Positions, run.Scratch("positions.csv"));
        var loading = Jobs.MeasureAsync("positions", folder, run.Scratch("positions.csv"));
        var saves = await SaveUntilAsync(portal, loading);
        var cost = await loading;
        run.Report(
            $"Loading {accounts * PositionsEach:N0} positions, SQLite",
            $"{cost.Seconds:F1} s, {cost.Megabytes:F0} MB",
            $"{saves.Count} saves meanwhile: median {saves.Percentile(50):F0} ms, slowest {saves.Max():F0} ms",
            "60 s, in 300 MB",
            cost.Seconds <= 60 && cost.Megabytes <= 300
        );

        await ProposeAsync(run, portal, run.Size(1000));
    }

    public static async Task<double> LoadPositionsAsync(string folder, string file)
    {
        await using var portal = await PortalFixture.OpenAsync(folder);
        return await Timing.SecondsAsync(() => LoadAsync(portal, BookList.Positions, file));
    }

    private static IEnumerable<string> Accounts(int count) =>
        Enumerable
            .Range(1, count)
            .Select(n => Customers.Full(n).Transfer)
            .Select(each => $"{each.DelivererAccount},{each.CustomerName},{each.PrimaryTaxId},{each.AccountType}")
            .Prepend("Account Number,Account Title,Primary SSN,Account Type");

    private static IEnumerable<string> Positions(int accounts)
    {
        var sample = File.ReadAllLines(Path.Combine(BenchmarkRun.Repository, "samples", "books-positions.csv"));
        var holdings = sample[1..(PositionsEach + 1)]
            .Select(row => row[row.IndexOf(',', StringComparison.Ordinal)..])
            .ToList();
        var numbers = Enumerable.Range(1, accounts).Select(n => Customers.Full(n).Transfer.DelivererAccount);
        return numbers.SelectMany(_ => holdings, string.Concat).Prepend(sample[0]);
    }

    private static async Task LoadAsync(PortalFixture portal, BookList list, string path)
    {
        await using var content = File.OpenRead(path);
        var result = await portal
            .Get<BookLoader>()
            .LoadAsync(Actor.System(PortalFixture.Firm), new BookFile(list, path, content));
        BenchmarkRun.Check(result.Load is not null, $"the {list} list was loaded: {result.Problems.FirstOrDefault()}");
    }

    private static async Task<List<double>> SaveUntilAsync(PortalFixture portal, Task done)
    {
        var saves = new List<double>();
        for (var number = 2_000_000; !done.IsCompleted || saves.Count < 2; number++)
        {
            var input = Customers.Full(number);
            saves.Add(
                await Timing.MillisecondsAsync(async () =>
                    BenchmarkRun.Check(
                        (await portal.Get<Items>().SaveAsync(PortalFixture.Operator, input)).Item is not null,
                        "the item was saved"
                    )
                )
            );
            await Task.Delay(100);
        }

        // The first has the code compiled.
        return saves[1..];
    }

    private static async Task ProposeAsync(BenchmarkRun run, PortalFixture portal, int count)
    {
        CycleFile.WriteRequests(run.Scratch("requests.dat"), count);
        await using var content = File.OpenRead(run.Scratch("requests.dat"));
        await portal.Get<OutputFileProcessor>().ProcessAsync("requests.dat", content);
        var controls = await portal.Store.ReadAsync(db => db.Transfers.Select(row => row.ControlNumber).ToListAsync());

        List<Proposal> proposals = [];
        var seconds = await Timing.SecondsAsync(async () =>
            proposals = await portal.Get<Proposer>().ListAsync(PortalFixture.Operator, controls)
        );
        BenchmarkRun.Check(
            proposals.Count(each => each.Summary == $"Add {PositionsEach} assets") == count,
            $"each request gets its assets: {proposals.FirstOrDefault()?.Reasons[0]}"
        );
        run.Report(
            $"Proposals for {count:N0} requests of {PositionsEach} positions",
            $"{seconds:F1} s",
            "",
            "5 s",
            seconds <= 5
        );
    }
}
