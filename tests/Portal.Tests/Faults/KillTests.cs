using System.Globalization;
using Xunit.Abstractions;

namespace Portal.Tests.Faults;

public class KillTests(ITestOutputHelper output)
{
    // Each campaign has a new database, and is checked at its end.
    private const int RoundsInACampaign = 10;

    [Theory, EveryEngine]
    public async Task Nothing_is_lost_or_sent_twice_when_nodes_are_killed(string engine)
    {
        var rounds = Setting("PORTAL_TEST_KILLS", 3);
var seed = Setting("PORTAL_TEST_SEED", 1);
        for (var done = 0; done < rounds; done += RoundsInACampaign, seed++)
        {
            await using Loop loop = await Loop.OpenAsync(engine), twin = await Loop.OpenAsync();
            using var campaign = new Campaign(loop, twin, seed, Math.Min(RoundsInACampaign, rounds - done));

            var result = $"{engine}, seed {seed}: {await campaign.RunAsync(nodes: engine == "Sqlite" ? 1 : 2)}";

            Assert.Equal(Math.Min(RoundsInACampaign, rounds - done), campaign.Kills.Count);
            output.WriteLine(result);
            if (Environment.GetEnvironmentVariable("PORTAL_TEST_KILL_LOG") is { Length: > 0 } log)
            {
                await File.AppendAllLinesAsync(log, [result]);
            }
        }
    }

    private static int Setting(string name, int usual) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } given ? int.Parse(given, CultureInfo.InvariantCulture) : usual;
}
