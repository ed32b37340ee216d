using System.Text.Json;
using Portal.Bench.Batches;
using Portal.Bench.Books;
using Portal.Bench.Inbox;
using Portal.Bench.Masters;
using Portal.Bench.Screens;

namespace Portal.Bench;

/// <param name="Megabytes">The peak resident memory of the whole process.</param>
internal sealed record Cost(double Seconds, double Megabytes);

/// <summary>
/// Work that runs in a process of its own, so that its memory and its threads are not the benchmark's.
/// </summary>
internal static class Jobs
{
    public const string Switch = "--job";

    public static ChildProcess Start(params string[] job) =>
        new("dotnet", [typeof(Jobs).Assembly.Location, Switch, .. job]);

    public static async Task<Cost> MeasureAsync(params string[] job)
    {
        using var child = Start(job);
        return JsonSerializer.Deserialize<Cost>(await child.ReadLineAsync())!;
    }

    public static Task RunAsync(string[] job) =>
        job switch
        {
            ["portal", var folder] => Server.HostPortalAsync(folder),
            ["plain"] => Server.HostAsync(PlainSite.StartAsync()),
            ["intake", var folder, var file, var engine] => ReportAsync(
                InboxRow.TakeAsync(folder, file, Named(engine))
            ),
            ["zip", var folder, var file, var engine] => ReportAsync(ZipRow.TakeAsync(folder, file, Named(engine))),
            ["positions", var folder, var file, var engine] => ReportAsync(
                BooksRow.LoadPositionsAsync(folder, file, Named(engine))
            ),
            ["securities", var folder, var file, var engine] => ReportAsync(
                MasterRow.ImportAsync(folder, file, Named(engine))
            ),
            ["import", var folder, var file, var engine] => ReportAsync(
                ScalingRow.ImportAsync(folder, file, Named(engine))
            ),
            ["send", var folder, var engine] => ReportAsync(BatchRow.SendAsync(folder, Named(engine))),
            ["command", var output, .. var arguments] => ReportAsync(ScalingRow.CommandAsync(output, arguments)),
            _ => throw new ArgumentException($"There is no job {string.Join(' ', job)}."),
        };

    private static Engine Named(string engine) => Enum.Parse<Engine>(engine);

    private static async Task ReportAsync(Task<double> work)
    {
        var seconds = await work;
        using var self = Process.GetCurrentProcess();
        Console.WriteLine(JsonSerializer.Serialize(new Cost(seconds, self.PeakWorkingSet64 / 1e6)));
    }
}
