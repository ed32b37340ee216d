using Portal.Data.Batches;
using Portal.Data.Entry;
using Portal.Data.Outbox;

namespace Portal.Bench.Batches;

/// <summary>Sends a great many pending transfers while a colleague goes on keying.</summary>
internal static class SendRow
{
    private const double LongestSave = 2000;

    public static async Task RunAsync(BenchmarkRun run)
    {
        var count = run.Size(100_000);
        await using var portal = await PortalFixture.OpenAsync(run.Scratch("send"));
        var sender = portal.Get<Sender>();
        var encryptor = portal.Get<Encryptor>();
        await portal.Store.WriteAsync(PortalFixture.Operator, WriteLock.Entry, work =>
            BulkInsert<Item>.RunAsync(
                work.Db,
                Enumerable
                    .Range(1, count)
                    .Select(number =>
                        new Item { Participant = PortalFixture.Firm, Product = Catalog.FullTransfer.Slug }.FillFrom(
                            Customers.Full(number),
                            encryptor,
                            PortalFixture.Operator.Name,
                            work.Now
                        )
                    )
            )
        );
        await SaveAsync(portal, count + 1);

        var watch = Stopwatch.StartNew();
        var pending = (await portal.Get<SendPlanner>().PendingAsync(PortalFixture.Operator))
            .SelectMany(items => items)
            .Take(count)
            .ToList();
        using var done = new CancellationTokenSource();
        var keying = Task.Run(() => KeyAsync(portal, count + 2, done.Token));
        double planned,
            stored;
        try
        {
            var plan = await portal.Get<SendPlanner>().PlanAsync(PortalFixture.Operator, pending);
            planned = watch.Elapsed.TotalSeconds;
            await sender.SendAsync(PortalFixture.Operator, plan);
            stored = watch.Elapsed.TotalSeconds;
            await portal.Get<OutboxDispatcher>().DeliverDueAsync(CancellationToken.None);
            watch.Stop();
        }
        finally
        {
            await done.CancelAsync();
        }

        var saves = await keying;
        var seconds = watch.Elapsed.TotalSeconds;
        var file = Directory.GetFiles(portal.Get<PortalSettings>().OutboxFolder).Single();
        BenchmarkRun.Check(
            File.ReadLines(file).Count(line => line.StartsWith("TI", StringComparison.Ordinal)) == count,
            "the delivered file holds every transfer"
        );
        run.Report(
            $"Sending {count:N0} transfers, SQLite",
            $"{seconds:F1} s (check {planned:F1}, store {stored - planned:F1}, deliver {seconds - stored:F1})",
            $"{saves.Count} saves meanwhile: median {saves.Percentile(50):F0} ms, slowest {saves.Max():F0} ms",
            "10 s, no save over 2 s",
            seconds <= 10 && saves.Max() <= LongestSave
        );
    }

    private static async Task<List<double>> KeyAsync(PortalFixture portal, int first, CancellationToken done)
    {
        var saves = new List<double>();
        do
        {
            saves.Add(await Timing.MillisecondsAsync(() => SaveAsync(portal, first + saves.Count)));
            await Task.Delay(100, CancellationToken.None);
        } while (!done.IsCancellationRequested);
        return saves;
    }

    private static async Task SaveAsync(PortalFixture portal, int number) =>
        BenchmarkRun.Check(
            (
                await portal
                    .Get<Items>()
                    .SaveAsync(PortalFixture.Operator with { Name = "colleague" }, Customers.Full(number))
            ).Item
                is not null,
            "the colleague's item was saved"
        );
}
