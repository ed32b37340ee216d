using Portal.Api;
using Portal.Data.Batches;
using Portal.Data.Entry;
using Portal.Data.Outbox;

namespace Portal.Bench.Batches;

/// <summary>Sends a great many pending transfers while a colleague goes on keying.</summary>
internal static class SendRow
{
    private const double LongestSave = 2000;

    public static async Task RunAsync(Run run)
    {
        var count = run.Size(100_000);
        await using var office = await Office.OpenAsync(run.Scratch("send"));
        var sender = office.Get<Sender>();
var vault = office.Get<Vault>();
        await office.Store.WriteAsync(Office.Operator, Latch.Entry, work => BulkInsert<Item>.RunAsync(work.Db, Enumerable.Range(1, count).Select(number =>
            new Item { Participant = Office.Firm, Product = Catalog.FullTransfer.Slug }.Holding(Customers.Full(number), vault, Office.Operator.Name, work.Now))));
        await SaveAsync(office, count + 1);

        var watch = Stopwatch.StartNew();
        var pending = (await office.Get<SendPlanner>().PendingAsync(Office.Operator)).SelectMany(items => items).Take(count).ToList();
        using var done = new CancellationTokenSource();
        var keying = Task.Run(() => KeyAsync(office, count + 2, done.Token));
        double planned, frozen;
        try
        {
            var plan = await office.Get<SendPlanner>().PlanAsync(Office.Operator, pending);
            planned = watch.Elapsed.TotalSeconds;
            await sender.SendAsync(Office.Operator, plan);
            frozen = watch.Elapsed.TotalSeconds;
            await office.Get<Courier>().DeliverDueAsync(CancellationToken.None);
            watch.Stop();
        }
        finally
        {
            await done.CancelAsync();
        }

        var saves = await keying;
var seconds = watch.Elapsed.TotalSeconds;
        var file = Directory.GetFiles(office.Get<PortalSettings>().OutboxFolder).Single();
        Run.Check(File.ReadLines(file).Count(line => line.StartsWith("TI", StringComparison.Ordinal)) == count, "the delivered file holds every transfer");
        run.Report(
            $"Sending {count:N0} transfers, SQLite", $"{seconds:F1} s (check {planned:F1}, freeze {frozen - planned:F1}, deliver {seconds - frozen:F1})",
            $"{saves.Count} saves meanwhile: median {saves.Percentile(50):F0} ms, slowest {saves.Max():F0} ms", "10 s, no save over 2 s", seconds <= 10 && saves.Max() <= LongestSave);
    }

    private static async Task<List<double>> KeyAsync(Office office, int first, CancellationToken done)
    {
        var saves = new List<double>();
        do
        {
            saves.Add(await Timing.MillisecondsAsync(() => SaveAsync(office, first + saves.Count)));
            await Task.Delay(100, CancellationToken.None);
        }
        while (!done.IsCancellationRequested);
        return saves;
    }

    private static async Task SaveAsync(Office office, int number) =>
        Run.Check((await office.Get<Items>().SaveAsync(Office.Operator with { Name = "colleague" }, Customers.Full(number))).Item is not null, "the colleague's item was saved");
}
