using System.Globalization;
using Portal.Data.Inbox;
using Portal.Data.Outbox;
using Portal.Data.Settings;
using Portal.Webhooks;

namespace Portal.Tests.Faults;

/// <summary>
/// The process that the harness kills: the portal's operations and its outbox, inbox and webhook loops, told by
/// standard input when to send.
/// </summary>
internal static class NodeProgram
{
    /// <param name="args">The data folder, then settings.</param>
    public static async Task Main(string[] args)
    {
        var interceptor = new FaultInterceptor();
        await using var node = await Node.StartAsync(args[0], args[1..], interceptor);
        _ = Task.Run(() =>
            RepeatAsync(interceptor, Job.Delivering, () =>
                node.Get<OutboxDispatcher>().DeliverDueAsync(CancellationToken.None)
            )
        );
        _ = Task.Run(() =>
            RepeatAsync(interceptor, Job.Reading, () =>
                node.Get<InboxPoller>().PollAsync(trustsSizes: false, CancellationToken.None)
            )
        );
        var receiver = node.Get<PortalSettings>().Webhooks[0];
        _ = Task.Run(() =>
            RepeatAsync(interceptor, Job.Pushing, () =>
                node.Get<WebhookDispatcher>().SendDueAsync(receiver, CancellationToken.None)
            )
        );
        while (Console.ReadLine() is { } line)
        {
            if (line.Split(' ') is [var job, var steps, var microseconds])
            {
                interceptor.Arm(
                    Enum.Parse<Job>(job),
                    int.Parse(steps, CultureInfo.InvariantCulture),
                    TimeSpan.FromMicroseconds(long.Parse(microseconds, CultureInfo.InvariantCulture))
                );
            }
            else
            {
                await TryAsync(interceptor, Job.Sending, () =>
                    SendAsync(node, long.Parse(line, CultureInfo.InvariantCulture))
                );
            }
        }
    }

    // An order that is read late must not catch the next batch's items while they are being keyed.
    private static async Task SendAsync(Node node, long lastItem)
    {
        var planner = node.Get<SendPlanner>();
        var pending = await planner.PendingAsync(Actors.Operator);
        List<ItemVersion> items = [.. pending.SelectMany(product => product).Where(item => item.Id <= lastItem)];
        if (items.Count > 0)
        {
            var plan = await planner.PlanAsync(Actors.Operator, items);
            await node.Get<Sender>().SendAsync(Actors.Operator, plan, acknowledgesWarnings: true);
        }
    }

    private static async Task RepeatAsync(FaultInterceptor interceptor, Job job, Func<Task> round)
    {
        for (; ; await Task.Delay(80))
        {
            await TryAsync(interceptor, job, round);
        }
    }

    private static async Task TryAsync(FaultInterceptor interceptor, Job job, Func<Task> work)
    {
        interceptor.Doing.Value = job;
        try
        {
            await work();
        }
        catch (RefusedException)
        {
            // The other node sent those items first.
        }
        catch (Exception fault)
        {
            await Console.Error.WriteLineAsync($"{job}: {fault}");
        }
    }
}
