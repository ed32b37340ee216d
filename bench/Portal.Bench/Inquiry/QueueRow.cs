using Portal.Data.WorkItems;
using Portal.Validation.Codes;

namespace Portal.Bench.Inquiry;

/// <summary>The work queue's first page, with its counts, when 5,000 transfers need something.</summary>
internal static class QueueRow
{
    private const int Samples = 100;

    public static async Task RunAsync(BenchmarkRun run, Engine engine)
    {
        var open = run.Size(5000);
        await using var portal = await PortalFixture.OpenAsync(run.Scratch($"queue-{engine}"), engine);
        try
        {
            await SeededLedger.FillAsync(portal, 100_000);
            await LeaveOpenAsync(portal, open);
            var samples = new List<double>();

            // The first half has the code compiled.
            for (var sample = 0; sample < 2 * Samples; sample++)
            {
                samples.Add(
                    await Timing.MillisecondsAsync(async () =>
                    {
                        var list = await portal
                            .Get<WorkQueue>()
                            .ListAsync(PortalFixture.Operator, new WorkFilter { PutsNewsLast = true });
                        BenchmarkRun.Check(list.Total >= open && list.Rows[0].Account != "", "the queue has every row");
                    })
                );
            }

            var slow = samples[Samples..].Percentile(95);
            run.Report(
                $"Work queue's first page, {open:N0} rows on {engine}",
                $"{slow:F1} ms",
                $"Median: {samples[Samples..].Percentile(50):F1} ms",
                "50 ms",
                slow <= 50
            );
        }
        finally
        {
            await portal.Store.ReadAsync(db => db.Database.EnsureDeletedAsync());
        }
    }

    // The newest transfers become requests to answer, or reviews with a fund to register, as of today.
    private static async Task LeaveOpenAsync(PortalFixture portal, int count)
    {
        await using var db = portal.Store.Open();
        var controls = Enumerable.Range(0, count).Select(SeededLedger.ControlNumberOf).ToArray();
        var due = PortalFixture.Today.AddDays(1).ToDateTime(new TimeOnly(16, 0)).Ticks;
        await db
            .Transfers.Where(row => row.Due != null)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.Due, (long?)null));
        await db
            .Transfers.Where(row =>
                row.Participant == PortalFixture.Firm && EF.Parameter(controls).Contains(row.ControlNumber)
            )
            .ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.Type, TransferType.Full)
                    .SetProperty(
                        row => row.Status,
                        row => row.Receiver == PortalFixture.Firm ? TransferStatus.Review : TransferStatus.Request
                    )
                    .SetProperty(row => row.Days, 1)
                    .SetProperty(row => row.StatusDate, PortalFixture.Today)
                    .SetProperty(row => row.UnregisteredFunds, 1)
                    .SetProperty(row => row.Due, due)
            );
    }
}
