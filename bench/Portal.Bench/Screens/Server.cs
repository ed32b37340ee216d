using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Portal.Hosting;

namespace Portal.Bench.Screens;

/// <summary>A web host on loopback in a process of its own, which says how large its heap is when asked.</summary>
internal sealed class Server(ChildProcess child, Uri url) : IDisposable
{
    public const string Loopback = "http://127.0.0.1:0";

    public Uri Url { get; } = url;

    /// <summary>It logs nothing below a warning.</summary>
    public string Log => child.Errors;

    public static async Task<Server> StartAsync(params string[] job)
    {
        var child = Jobs.Start(job);
        return new Server(child, new Uri(await child.ReadLineAsync()));
    }

    public static Task HostPortalAsync(string folder) =>
        HostAsync(
            WebPortal.StartAsync(
                Setup.Load(
                    folder,
                    [
                        new("Portal:Sandbox:History", "false"),
                        new("Logging:Console:LogToStandardErrorThreshold", "Trace"),
                    ]
                ),
                Loopback
            )
        );

    /// <summary>Ends when its standard input does, so that it cannot outlive the benchmark.</summary>
    public static async Task HostAsync(Task<WebApplication> starting)
    {
        await using var app = await starting;
        Console.WriteLine(app.Urls.Single());
        while (await Task.Factory.StartNew(Console.ReadLine, TaskCreationOptions.LongRunning) is not null)
        {
            Console.WriteLine(GC.GetTotalMemory(forceFullCollection: true));
        }
    }

    public async Task<long> HeapAsync() => long.Parse(await child.AskAsync(), CultureInfo.InvariantCulture);

    public void Dispose() => child.Dispose();
}
