using System.Collections.Concurrent;
using Portal.Bench.Circuits;
using Portal.Bench.Inbox;
using Portal.Bench.Inquiry;
using Portal.Data.Access;
using Portal.Entry;

namespace Portal.Bench.Screens;

/// <summary>
/// Many users at once, each on a connection of their own, while output arrives. Two in five key and save transfers, two
/// search, and one has the work queue open.
/// </summary>
internal sealed class UsersRow(int transfers, int turns)
{
    private const int WarmTurns = 2;
    private const string SearchBox = "search-page";
    private const string NameField = "Transfer-CustomerName-0";
    private static readonly TimeSpan Pace = TimeSpan.FromSeconds(5);
    private static readonly string[] Keyed =
    [
        "Transfer.Deliverer",
        "Transfer.CustomerName",
        "Transfer.ReceiverAccount",
        "Transfer.DelivererAccount",
        "Transfer.PrimaryTaxId",
        "Transfer.AccountType",
    ];

    private readonly ConcurrentBag<double> _saves = [];
    private readonly ConcurrentBag<double> _searches = [];

    public static async Task RunAsync(BenchmarkRun run)
    {
        var users = run.Size(100) * 5;
        var transfers = run.Size(100_000);
        var turns = WarmTurns + run.Size(8);
        await using var portal = await PortalFixture.OpenAsync(run.Scratch("users"));
        await SeededLedger.FillAsync(portal, transfers);
        await portal.Store.WriteAsync(Actor.System(), null, work => work.Db.AddRangeAsync(
                Enumerable
                    .Range(0, users)
                    .Select(user => new PortalUser
                    {
                        UserName = $"user{user}",
                        NormalizedUserName = $"USER{user}",
                        Role = Role.Operator,
                        Firms = [PortalFixture.Firm],
                        IsDemo = true,
                    })
            ));

        using var server = await Server.StartAsync("portal", run.Scratch("users"));
        var row = new UsersRow(transfers, turns);
        var visitors = new List<HeadlessUser>();
        var circuits = new List<Circuit>();
        try
        {
            foreach (var some in Enumerable.Range(0, users).Chunk(10))
            {
                var signedIn = await Task.WhenAll(
                    some.Select(user => HeadlessUser.SignInAsync(server.Url, $"user{user}"))
                );
                visitors.AddRange(signedIn);
                circuits.AddRange(await Task.WhenAll(some.Zip(signedIn, OpenAsync)));
            }

            var random = new Random(1);
            await Task.WhenAll(
                circuits
                    .Index()
                    .Where(each => each.Index % 5 != 4)
                    .Select(each => row.WorkAsync(each.Item, each.Index, Pace * random.NextDouble()))
                    .Append(row.SendOutputAsync(portal.Get<PortalSettings>().InboxFolder))
            );
            BenchmarkRun.Check(server.Log == "", $"the server logged no error: {server.Log}");
        }
        finally
        {
            visitors.ForEach(user => user.Dispose());
        }

        BenchmarkRun.Check(
            await portal.Store.ReadAsync(db => db.Items.CountAsync()) == users / 5 * 2 * turns,
            "every save made an item"
        );
        BenchmarkRun.Check(
            await portal.Store.ReadAsync(db => db.Transfers.CountAsync()) > transfers,
            "output was taken in meanwhile"
        );
        var saves = row._saves.Percentile(95);
        var searches = row._searches.Percentile(95);
        run.Report(
            $"{users} users, 95th percentile",
            $"save {saves:F0} ms, search {searches:F0} ms, no error",
            $"{row._saves.Count + row._searches.Count:N0} actions",
            "200 ms, no error",
            Math.Max(saves, searches) <= 200
        );
    }

    private static Task<Circuit> OpenAsync(int number, HeadlessUser user) =>
        (number % 5) switch
        {
            0 or 2 => user.OpenAsync($"/input/{Catalog.FullTransfer}", NameField),
            1 or 3 => user.OpenAsync("/search", SearchBox),
            _ => user.OpenAsync("/queue", "Mark as reviewed"),
        };

    private async Task SendOutputAsync(string inbox)
    {
        const int TransfersInAFile = 100;
        for (var turn = 0; turn < turns; turn++)
        {
            var hidden = Path.Combine(inbox, ".cycle");
            CycleFile.Write(hidden, TransfersInAFile, first: 1 + (turn * TransfersInAFile));
            File.Move(hidden, Path.Combine(inbox, $"cycle-{turn}"));
            await Task.Delay(Pace);
        }
    }

    private async Task WorkAsync(Circuit circuit, int user, TimeSpan offset)
    {
        var keys = user % 5 is 0 or 2;
        await Task.Delay(offset);
        using var timer = new PeriodicTimer(Pace);
        for (var turn = 0; turn < turns; turn++)
        {
            var number = (user * turns) + turn;
            var taken = await (keys ? SaveAsync(circuit, number) : SearchAsync(circuit, number));
            if (turn >= WarmTurns)
            {
                (keys ? _saves : _searches).Add(taken);
            }

            await timer.WaitForNextTickAsync();
        }
    }

    // Keyed at a person's pace, so that each field is validated and has its draft written. Only a save brings a fresh
    // form.
    private static async Task<double> SaveAsync(Circuit circuit, int number)
    {
        var transfer = Customers.Full(number + 1);
        foreach (var slot in transfer.Slots().Where(slot => Keyed.Contains(slot.Field.Key)))
        {
            await circuit.ChangeAsync(EntryForm.IdOf(slot), transfer[slot]);
            await Task.Delay(Pace / 10);
        }

        return await Timing.MillisecondsAsync(() => circuit.SubmitAsync("entry", NameField));
    }

    private async Task<double> SearchAsync(Circuit circuit, int number)
    {
        var sought = (int)(number * 7907L % transfers);
        await circuit.ChangeAsync(SearchBox, SeededLedger.ReceiverAccount(sought));
        return await Timing.MillisecondsAsync(() =>
            circuit.SubmitAsync(SearchBox, SeededLedger.ControlNumberOf(sought))
        );
    }
}
