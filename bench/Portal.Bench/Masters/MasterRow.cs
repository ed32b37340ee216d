using Portal.Data.Access;
using Portal.Data.Masters;
using Portal.Files.Sheets;
using Portal.Validation.Identifiers;

namespace Portal.Bench.Masters;

/// <summary>Imports a day's price list into a large asset master while another process saves items.</summary>
internal static class MasterRow
{
    public static async Task RunAsync(BenchmarkRun run, Engine engine)
    {
        var folder = run.Scratch($"master-{engine}");
        var file = run.Scratch("prices.csv");
        var count = run.Size(SheetLimits.Rows);
        await using var portal = await PortalFixture.OpenAsync(folder, engine);

        // As on any day but the first two, there are as many old rows to remove.
        await File.WriteAllLinesAsync(file, Prices(count, price: 10));
        await ImportAsync(portal, file);
        await ImportAsync(portal, file);

        await File.WriteAllLinesAsync(file, Prices(count, price: 11));
        await new Colleague(portal).WorkBesideAsync(
            run,
            $"importing {count:N0} securities",
            "securities",
            folder,
            file,
            $"{engine}"
        );
        var repriced = await portal.Store.ReadAsync(db => db.Securities.CountAsync(row => row.Price == 11));
        BenchmarkRun.Check(repriced == count, "every security has its new price");
        await portal.Store.ReadAsync(db => db.Database.EnsureDeletedAsync());
    }

    public static async Task<double> ImportAsync(string folder, string file, Engine engine)
    {
        await using var portal = await PortalFixture.OpenAsync(folder, engine);
        return await Timing.SecondsAsync(() => ImportAsync(portal, file));
    }

    private static IEnumerable<string> Prices(int count, int price) =>
        Enumerable
            .Range(1, count)
            .Select(number => $"9X{number:D6}")
            .Select(issue => $"{issue}{CheckDigits.Cusip(issue)},EXAMPLE ISSUE {issue},{price}")
            .Prepend("Security ID,Asset Description,Price");

    private static async Task ImportAsync(PortalFixture portal, string path)
    {
        await using var content = File.OpenRead(path);
        var result = await portal.Get<MasterImport>().SecuritiesAsync(Actor.System(), content);
        BenchmarkRun.Check(result.Count > 0, "the price list was imported");
    }
}
