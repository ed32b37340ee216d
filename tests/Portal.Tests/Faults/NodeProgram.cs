using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Portal.Data.Importing;
using Portal.Data.Inbox;
using Portal.Data.Outbox;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Hosting;
using Portal.Sandbox;
using Portal.Webhooks;

namespace Portal.Tests.Faults;

/// <summary>
/// The process that the harness kills: the web host, or else only the portal's operations and loops. Standard input
/// tells it when to import and to send. Its slices are tiny, so that every job takes several transactions.
/// </summary>
internal static class NodeProgram
{
    public const string SftpVariables = "NODE_SFTP_";

    private static readonly FaultInterceptor Interceptor = new();

    /// <param name="args">"web" or "plain", the data folder, then settings.</param>
    public static async Task Main(string[] args)
    {
        var services = await (args[0] == "web" ? HostAsync(args[1], args[2..]) : LoopAsync(args[1], args[2..]));
        while (Console.ReadLine() is { } line)
        {
            switch (line.Split(' ', 3))
            {
                case ["import", var path]:
                    await TryAsync(Job.Importing, () => ImportAsync(services, path));
                    break;
                case ["send", var lastItem]:
                    await TryAsync(Job.Sending, () => SendAsync(services, long.Parse(lastItem, null)));
                    break;
                case [var job, var steps, var microseconds]:
                    Interceptor.Arm(
                        Enum.Parse<Job>(job),
                        int.Parse(steps, null),
                        TimeSpan.FromMicroseconds(long.Parse(microseconds, null))
                    );
                    break;
            }
        }
    }

    /// <summary>Unless it has been accepted before, as a user would see from the preview.</summary>
    public static async Task ImportAsync(IServiceProvider services, string path)
    {
        var importer = services.GetRequiredService<Importer>();
        using var file = importer.Open(Actors.Operator, Catalog.FullTransfer, "requests.csv", File.OpenRead(path));
        if (await importer.CheckAsync(Actors.Operator, file) is { Earlier: null } summary)
        {
            await importer.ImportAsync(Actors.Operator, file, summary);
        }
    }

    private static void UseSftp(PortalSettings settings) =>
        new ConfigurationBuilder().AddEnvironmentVariables(SftpVariables).Build().Bind(settings.Sftp);

    private static async Task<IServiceProvider> HostAsync(string folder, string[] settings)
    {
        var setup = PortalFixture.Load(folder, [.. settings, "Sandbox:History=false", "Sandbox:Answers=false"]);
        UseSftp(setup.Settings);
        var app = await WebPortal.StartAsync(
            setup,
            "http://127.0.0.1:0",
            services =>
                services.AddSingleton(Node.TinySlices).AddSingleton(new PortalDbFactory(setup.Settings, Interceptor)),
            listening: app =>
                app.Services.GetRequiredService<ClearingHouse>().SetClock(new DateTime(2026, 12, 14, 9, 0, 0))
        );
        return app.Services;
    }

    private static async Task<IServiceProvider> LoopAsync(string folder, string[] settings)
    {
        var node = await Node.StartAsync(folder, settings, Node.TinySlices, Interceptor);
        UseSftp(node.Get<PortalSettings>());
        var receiver = node.Get<PortalSettings>().Webhooks[0];
        Repeat(Job.Delivering, () => node.Get<OutboxDispatcher>().DeliverDueAsync(CancellationToken.None));
        Repeat(Job.Reading, () => node.Get<InboxPoller>().PollAsync(trustsSizes: false, CancellationToken.None));
        Repeat(Job.Pushing, () => node.Get<WebhookDispatcher>().SendDueAsync(receiver, CancellationToken.None));
        Repeat(Job.Importing, node.Get<ImportWriter>().ResumeAsync);
        return node.Get<IServiceProvider>();
    }

    // An order that is read late must not catch the next batch's items while they are being keyed.
    private static async Task SendAsync(IServiceProvider services, long lastItem)
    {
        var planner = services.GetRequiredService<SendPlanner>();
        var pending = await planner.PendingAsync(Actors.Operator);
        List<ItemVersion> items = [.. pending.SelectMany(product => product).Where(item => item.Id <= lastItem)];
        if (items.Count > 0)
        {
            var plan = await planner.PlanAsync(Actors.Operator, items);
            await services.GetRequiredService<Sender>().SendAsync(Actors.Operator, plan, acknowledgesWarnings: true);
        }
    }

    private static void Repeat(Job job, Func<Task> round) =>
        Task.Run(async () =>
        {
            for (; ; await Task.Delay(80))
            {
                await TryAsync(job, round);
            }
        });

    private static async Task TryAsync(Job job, Func<Task> work)
    {
        Interceptor.Doing.Value = job;
        try
        {
            await work();
        }
        catch (RefusedException)
        {
            // Those items have been sent already.
        }
        catch (Exception fault)
        {
            await Console.Error.WriteLineAsync($"{job}: {fault}");
        }
    }
}
