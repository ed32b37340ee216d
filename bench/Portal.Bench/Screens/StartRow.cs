namespace Portal.Bench.Screens;

/// <summary>Installs the portal as a tool, and times it from its start until the sign-in page has arrived.</summary>
internal static class StartRow
{
    private const int Starts = 3;

    public static async Task RunAsync(BenchmarkRun run)
    {
        var package = run.Scratch("package");
        var tool = run.Scratch("tool");
        await ChildProcess.RunAsync(
            "dotnet",
            "pack",
            Path.Combine(BenchmarkRun.Repository, "src", "Portal"),
            "--configuration",
            "Release",
            "--no-build",
            "--disable-build-servers",
            "--output",
            package
        );
        await ChildProcess.RunAsync(
            "dotnet",
            "tool",
            "install",
            "AcatsPortal",
            "--tool-path",
            tool,
            "--source",
            package
        );

        var megabytes = new FileInfo(Directory.GetFiles(package).Single()).Length / 1e6;
        run.Report("The package", $"{megabytes:F1} MB", "", "30 MB", megabytes <= 30);
        var empty = await EmptySiteAsync();

        List<(double Page, double Ready)> first = [],
            later = [];
        for (var start = 0; start < Starts; start++)
        {
            first.Add(await StartAsync(tool, run.Scratch($"start-{start}")));
            later.Add(await StartAsync(tool, run.Scratch($"start-{start}")));
        }

        foreach (
            var (what, starts) in new[] { ("A start, installed", later), ("The same in a new data folder", first) }
        )
        {
            var page = starts.ConvertAll(start => start.Page).Percentile(50);
            var ready = starts.ConvertAll(start => start.Ready).Percentile(50);
            run.Report(
                what,
                $"Ready for work at {ready:F1} s ({ready / empty:F1}x); the first page at {page:F1} s",
                $"A Blazor Server site of one page: {empty:F2} s",
                "3 s",
                ready <= 3
            );
        }
    }

    private static async Task<double> EmptySiteAsync()
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var starts = new List<double>();
        for (var start = 0; start < Starts; start++)
        {
            var watch = Stopwatch.StartNew();
            using var site = await Server.StartAsync("plain");
            await client.GetStringAsync(site.Url);
            starts.Add(watch.Elapsed.TotalSeconds);
        }

        return starts.Percentile(50);
    }

    private static async Task<(double Page, double Ready)> StartAsync(string tool, string data)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var watch = Stopwatch.StartNew();
        using var portal = new ChildProcess(
            Path.Combine(tool, "acats-portal"),
            "serve",
            "--data",
            data,
            "--urls",
            Server.Loopback
        );
        var url = (await portal.ReadLineAsync()).Split(' ')[^1];
        BenchmarkRun.Check(
            (await client.GetStringAsync(url)).Contains("demo.operator", StringComparison.Ordinal),
            "the sign-in page arrived"
        );
        var page = watch.Elapsed.TotalSeconds;
        BenchmarkRun.Check(await client.GetStringAsync($"{url}/health") == "Healthy", "the start was finished");
        var ready = watch.Elapsed.TotalSeconds;
        await portal.StopAsync();
        return (page, ready);
    }
}
