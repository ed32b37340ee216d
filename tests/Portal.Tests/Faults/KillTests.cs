using System.Globalization;
using Portal.Tests.Webhooks;
using Xunit.Abstractions;

namespace Portal.Tests.Faults;

public class KillTests(ITestOutputHelper output)
{
    // Each series has a new database, and is checked at its end.
    private const int RoundsInASeries = 10;

    [Theory, EveryEngine]
    public async Task Nothing_is_lost_or_sent_twice_when_nodes_are_killed(string engine)
    {
        var rounds = Setting("PORTAL_TEST_KILLS", 4);
        var seed = Setting("PORTAL_TEST_SEED", 1);
        for (var done = 0; done < rounds; done += RoundsInASeries, seed++)
        {
            await using SandboxFixture fixture = await SandboxFixture.OpenAsync(engine),
                twin = await SandboxFixture.OpenAsync();
            await using var receiver = await Receiver.StartAsync();
            using var harness = new KillHarness(
                fixture,
                twin,
                receiver,
                seed,
                Math.Min(RoundsInASeries, rounds - done)
            );

            var result = $"{engine}, seed {seed}: {await harness.RunAsync(nodes: engine == "Sqlite" ? 1 : 2)}";

            Assert.Equal(Math.Min(RoundsInASeries, rounds - done), harness.Kills.Count);
            output.WriteLine(result);
            if (Environment.GetEnvironmentVariable("PORTAL_TEST_KILL_LOG") is { Length: > 0 } log)
            {
                await File.AppendAllLinesAsync(log, [result]);
            }
        }
    }

    private static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } given
            ? int.Parse(given, CultureInfo.InvariantCulture)
            : usual;
}
