namespace Portal.Bench.Screens;

/// <summary>Installs the portal as a tool, and times it from its start until the sign-in page has arrived.</summary>
internal static class StartRow
{
    private const int Starts = 3;

    public static async Task RunAsync(Run run)
    {
        var (package, tool) = (run.Scratch("package"), run.Scratch("tool"));
        await Child.RunAsync("dotnet", "pack", Path.Combine(Run.Repository, "src", "Portal"), "--configuration", "Release", "--no-build", "--disable-build-servers", "--output", package);
        await Child.RunAsync("dotnet", "tool", "install", "AcatsPortal", "--tool-path", tool, "--source", package);

        List<double> first = [], later = [];
        for (var start = 0; start < Starts; start++)
        {
            first.Add(await StartAsync(tool, run.Scratch($"start-{start}")));
            later.Add(await StartAsync(tool, run.Scratch($"start-{start}")));
        }

        run.Report("From start to the first page, installed", $"{later.Percentile(50):F1} s", "", "3 s", later.Percentile(50) <= 3);
        run.Report("The same, making the database and demo history", $"{first.Percentile(50):F1} s", "", "3 s", first.Percentile(50) <= 3);
    }

    private static async Task<double> StartAsync(string tool, string data)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var watch = Stopwatch.StartNew();
        using var portal = new Child(Path.Combine(tool, "acats-portal"), "serve", "--data", data, "--urls", Server.Loopback);
        var page = await client.GetStringAsync((await portal.ReadLineAsync()).Split(' ')[^1]);
        Run.Check(page.Contains("demo.operator", StringComparison.Ordinal), "the sign-in page arrived");
        return watch.Elapsed.TotalSeconds;
    }
}
