using Portal.Data.Batches;
using Portal.Data.Entry;
using Portal.Data.Outbox;
using Portal.Files.Sheets;

namespace Portal.Bench.Batches;

/// <summary>Imports a great many transfers and sends them, while a colleague goes on keying.</summary>
internal static class BatchRow
{
    public static async Task RunAsync(BenchmarkRun run, Engine engine)
    {
        var count = run.Size(SheetLimits.Rows);
        var folder = run.Scratch($"batch-{engine}");
        var sheet = run.Scratch("batch.csv");
        await File.WriteAllLinesAsync(sheet, ScalingRow.Lines(count));
        await using var portal = await PortalFixture.OpenAsync(folder, engine);
        var colleague = new Colleague(portal);

        await colleague.WorkBesideAsync(run, $"importing {count:N0} transfers", "import", folder, sheet, $"{engine}");
        await colleague.WorkBesideAsync(run, $"sending {count:N0} transfers", "send", folder, $"{engine}");

        var file = Directory.GetFiles(portal.Get<PortalSettings>().OutboxFolder).Order(StringComparer.Ordinal).Last();
        BenchmarkRun.Check(
            File.ReadLines(file).Count(line => line.StartsWith("TI", StringComparison.Ordinal)) == count,
            "the delivered file holds every transfer"
        );
        BenchmarkRun.Check(
            await portal.Store.ReadAsync(db =>
                db.Items.CountAsync(item => item.State == ItemState.Sent && item.ImportId != 0)
            ) == count,
            "every item is marked as sent"
        );
        await portal.Store.ReadAsync(db => db.Database.EnsureDeletedAsync());
    }

    public static async Task<double> SendAsync(string folder, Engine engine)
    {
        await using var portal = await PortalFixture.OpenAsync(folder, engine);
        // One of the colleague's goes first, so that the code is compiled, as it is in a portal that has sent before.
        await SendAsync(portal, pending => pending.Where(item => item.ImportId == 0).OrderBy(item => item.Id).Take(1));
        return await Timing.SecondsAsync(() => SendAsync(portal, pending => pending.Where(item => item.ImportId != 0)));
    }

    private static async Task SendAsync(PortalFixture portal, Func<IQueryable<Item>, IQueryable<Item>> choose)
    {
        var chosen = await portal.Store.ReadAsync(db =>
            choose(db.PendingItems(PortalFixture.Firm))
                .Select(item => new ItemVersion(item.Id, item.Version))
                .ToListAsync()
        );
        var plan = await portal.Get<SendPlanner>().PlanAsync(PortalFixture.Operator, chosen);
        await portal.Get<Sender>().SendAsync(PortalFixture.Operator, plan);
        await portal.Get<OutboxDispatcher>().DeliverDueAsync(CancellationToken.None);
    }
}
