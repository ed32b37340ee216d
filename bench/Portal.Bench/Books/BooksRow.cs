using Portal.Bench.Inbox;
using Portal.Data.Access;
using Portal.Data.Books;
using Portal.Data.Inbox;
using Portal.Data.Proposals;

namespace Portal.Bench.Books;

/// <summary>
/// Loads a large firm's books while another process saves items, and then answers a day's requests from them.
/// </summary>
internal static class BooksRow
{
    private const int PositionsEach = 20;

    public static async Task RunAsync(BenchmarkRun run, Engine engine)
    {
        var folder = run.Scratch($"books-{engine}");
        var accounts = run.Size(BookLoader.Most.Rows / PositionsEach);
        await using var portal = await PortalFixture.OpenAsync(folder, engine);
        await File.WriteAllLinesAsync(run.Scratch("accounts.csv"), Accounts(accounts));
        await File.WriteAllLinesAsync(run.Scratch("positions.csv"), Positions(accounts));
        await LoadAsync(portal, BookList.Accounts, run.Scratch("accounts.csv"));

        // As on any night but the first, there are as many old rows to remove.
        await LoadAsync(portal, BookList.Positions, run.Scratch("positions.csv"));
        await new Colleague(portal).WorkBesideAsync(
            run,
            $"loading {accounts * PositionsEach:N0} positions",
            "positions",
            folder,
            run.Scratch("positions.csv"),
            $"{engine}"
        );
        await ProposeAsync(run, portal, run.Size(1000));
        await portal.Store.ReadAsync(db => db.Database.EnsureDeletedAsync());
    }

    public static async Task<double> LoadPositionsAsync(string folder, string file, Engine engine)
    {
        await using var portal = await PortalFixture.OpenAsync(folder, engine);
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
            $"Proposals for {count:N0} requests of {PositionsEach} positions, {portal.Engine}",
            $"{seconds:F1} s",
            "",
            "5 s",
            seconds <= 5
        );
    }
}
