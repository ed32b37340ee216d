using Portal.Data.Access;
using Portal.Data.Entry;

namespace Portal.Bench.Support;

/// <summary>
/// Someone who saves an item and signs in by turns, ten times a second, while another process does a large job.
/// </summary>
internal sealed class Colleague(PortalFixture portal)
{
    private const double LongestWait = 500;

    private int _number = 2_000_000;

    public async Task<Cost> WorkBesideAsync(BenchmarkRun run, string what, params string[] job)
    {
        var user = await portal.Store.ReadAsync(db => db.Users.FirstAsync(user => user.UserName == "demo.operator"));

        // These have the code compiled.
        await SaveAsync();
        await SignInAsync(user);

        var running = Jobs.MeasureAsync(job);
        var waits = new List<double>();
        do
        {
            waits.Add(await Timing.MillisecondsAsync(() => waits.Count % 2 == 0 ? SaveAsync() : SignInAsync(user)));
            await Task.Delay(100);
        } while (!running.IsCompleted);

        var cost = await running;
        run.Report(
            $"Slowest save or sign-in while {what}, {portal.Engine}",
            $"{waits.Max():F0} ms",
            $"Median of {waits.Count:N0}: {waits.Percentile(50):F0} ms. "
                + $"The job: {cost.Seconds:F1} s, {cost.Megabytes:F0} MB",
            "500 ms",
            waits.Max() <= LongestWait
        );
        return cost;
    }

    private async Task SaveAsync()
    {
        _number++;
        var saved = await portal
            .Get<Items>()
            .SaveAsync(PortalFixture.Operator with { Name = "colleague" }, Customers.Full(_number));
        BenchmarkRun.Check(saved.Item is not null, "the colleague's item was saved");
    }

    private async Task SignInAsync(PortalUser user)
    {
        var signIn = await portal
            .Get<SignIns>()
            .StartAsync(user, "demo", "127.0.0.1", TimeSpan.FromHours(1), idToken: null);
        BenchmarkRun.Check(signIn is not null, "the colleague was signed in");
    }
}
