using Portal.Bench.Inbox;
using Portal.Data;
using Portal.Data.Inquiry;
using Portal.Data.WorkItems;
using Portal.Validation.Codes;

namespace Portal.Bench.Inquiry;

/// <summary>Asks a ledger, and one ten times its size, the same questions in turn.</summary>
internal static class SearchRow
{
    private const int Samples = 100;

    /// <summary>
    /// Each is given the number of a transfer that both ledgers have, from which it takes its values.
    /// </summary>
    private static readonly (string Name, Func<PortalFixture, int, Task<int>> Ask)[] Questions =
    [
        Search("No criteria", _ => new()),
        Search("Control number", n => new() { ControlNumber = SeededLedger.ControlNumberOf(n) }),
        Search("Receiver", n => new() { Receiver = $"{1000 + (n % 199)}" }),
        Search("Deliverer", n => new() { Deliverer = $"{1000 + (n % 199)}" }),
        Search("Receiver account", n => new() { ReceiverAccount = SeededLedger.ReceiverAccount(n) }),
        Search("Deliverer account", n => new() { DelivererAccount = SeededLedger.DelivererAccount(n) }),
        Search("Transfer type", n => new() { Type = n % 2 == 0 ? TransferType.Full : TransferType.Reclaim }),
        Search("Status", n => new() { Status = n % 2 == 0 ? TransferStatus.Review : TransferStatus.SettleClose }),
        Search("Reject reason", n => new() { RejectCode = new($"0{1 + (n % 4)}") }),
        Search("Opened on", n => new() { OpenedOn = SeededLedger.Day(n / SeededLedger.EachDay) }),
        Search("Settlement date", n =>
            new() { IsSettling = true, SettlementDate = SeededLedger.Day(n / SeededLedger.EachDay / 4) }
        ),
        Search("Settlement, no criteria", _ => new() { IsSettling = true }),
        Search("Common security", n => new() { Security = $"US{100_000_000 + (n % 20)}0" }),
        Search("Rare security", n => new() { Security = $"US{200_000_000 + (n % 4999)}0" }),
        Search("Option category", _ => new() { Security = "01" }),
        Search("Settling location", n => new() { Location = n % 2 == 0 ? SettlingLocation.Dtc : SettlingLocation.Occ }),
        Search("Settling reason", _ => new() { Reason = SettlingReason.Credit }),
        Search("Process date", n => new() { ProcessDate = SeededLedger.Day(n / SeededLedger.EachDay) }),
        Search("Process date and cycle", n =>
            new() { ProcessDate = SeededLedger.Day(n / SeededLedger.EachDay), Cycle = 1 + (n % 5) }
        ),
        Search("System rejected", _ => new() { Rejected = true }),
        Search("Search box, account", n => new() { Words = SeededLedger.ReceiverAccount(n) }),
        Search("Search box, full name", n =>
            new() { Words = $"FORE{100 + (n % 499)} SUR{10_000 + (n * 7919L % 20_011)}" }
        ),
        Search("Search box, common name", n => new() { Words = $"FORE{100 + (n % 499)}" }),
        Search("Search box, start of a name", n => new() { Words = $"SUR{10 + (n % 20)}" }),
        Search("Sorted by status", _ => new(), new Paging(Sort: "status")),
        ("Work queue", async (portal, _) =>
            (await portal.Get<WorkQueue>().ListAsync(PortalFixture.Operator)).Rows.Count
        ),
        ("Home page charts", async (portal, _) =>
            (await portal.Get<WorkQueue>().CountsAsync(PortalFixture.Operator)).Open.Count
        ),
    ];

    public static async Task RunAsync(BenchmarkRun run, Engine engine)
    {
        // Even a trial needs enough days for transfers to have settled.
        var few = Math.Max(run.Size(100_000), 10 * SeededLedger.EachDay);
        var many = few * 10;
        await using PortalFixture small = await PortalFixture.OpenAsync(run.Scratch($"{engine}-{few}"), engine),
            large = await PortalFixture.OpenAsync(run.Scratch($"{engine}-{many}"), engine);
        try
        {
            await SeededLedger.FillAsync(small, few);
            await SeededLedger.FillAsync(large, many);
            BenchmarkRun.Check(
                await large.Store.ReadAsync(db => db.Transfers.CountAsync()) == many,
                "the ledger has every transfer"
            );
            foreach (var (name, ask) in Questions)
            {
                var (before, after) = await SampleAsync(name, ask, small, large, few);
                run.Report(
                    $"{name}, {many:N0} on {engine}",
                    $"{after:F1} ms ({after / before:F1}x)",
                    $"{few:N0}: {before:F1} ms",
                    "50 ms",
                    after <= 50
                );
            }

            await InboxRow.CompareDayAsync(run, large, run.Scratch($"{engine}-{many}"));
        }
        finally
        {
            foreach (var portal in new[] { small, large })
            {
                await portal.Store.ReadAsync(db => db.Database.EnsureDeletedAsync());
            }
        }
    }

    private static async Task<(double Small, double Large)> SampleAsync(
        string name,
        Func<PortalFixture, int, Task<int>> ask,
        PortalFixture small,
        PortalFixture large,
        int shared
    )
    {
        var random = new Random(1);
        var numbers = Enumerable.Range(0, Samples).Select(_ => random.Next(shared)).ToList();
        List<double> before = [],
            after = [];

        // The first pass brings the rows into memory and has the code compiled. Without it, the disk would be measured.
        foreach (var number in numbers.Concat(numbers))
        {
            foreach (var (portal, samples) in new[] { (small, before), (large, after) })
            {
                samples.Add(
                    await Timing.MillisecondsAsync(async () =>
                        BenchmarkRun.Check(await ask(portal, number) > 0, $"\"{name}\" found something")
                    )
                );
            }
        }

        return (before[Samples..].Percentile(95), after[Samples..].Percentile(95));
    }

    private static (string, Func<PortalFixture, int, Task<int>>) Search(
        string name,
        Func<int, TransferCriteria> criteria,
        Paging? paging = null
    ) =>
        (name, async (portal, number) =>
            (
                await portal
                    .Get<TransferSearch>()
                    .SearchAsync(PortalFixture.Operator, criteria(number), paging ?? new Paging())
            )
                .Rows
                .Count
        );
}
