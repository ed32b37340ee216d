using Portal.Tests.Transports;
using Portal.Tests.Webhooks;
using Portal.Ui;
using Xunit.Abstractions;

namespace Portal.Tests.Faults;

[Trait(Needs.Trait, Needs.Service)]
public class KillTests(ITestOutputHelper output)
{
    // Each series has a new database, and is checked at its end.
    private const int RoundsInASeries = 10;

    private static int Seed => TestSetting.Number("PORTAL_TEST_SEED", 1);

    [Theory, EveryEngine]
    public Task Nothing_is_lost_or_sent_twice_when_nodes_are_killed(string engine) =>
        KillAsync(engine, new NodeKind(HostsWeb: false, Sftp: null), TestSetting.Number("PORTAL_TEST_KILLS", 5));

    [Fact]
    public async Task Nor_when_the_web_host_is_killed_while_it_uses_SFTP()
    {
        using var server = await Sshd.StartAsync();

        await KillAsync("Sqlite", new NodeKind(HostsWeb: true, server), TestSetting.Number("PORTAL_TEST_WEB_KILLS", 1));
    }

    private async Task KillAsync(string engine, NodeKind kind, int rounds)
    {
        var seed = Seed;
        for (var done = 0; done < rounds; done += RoundsInASeries, seed++)
        {
            await using var fixture = await SandboxFixture.OpenAsync(engine);
            await using var twin = await SandboxFixture.OpenAsync();
            await using var receiver = await Receiver.StartAsync();
            var inSeries = Math.Min(RoundsInASeries, rounds - done);
            using var harness = new KillHarness(fixture, twin, receiver, kind, seed, inSeries);
            var how = kind.HostsWeb ? ", web host and SFTP" : "";

            var result = $"{engine}{how}, seed {seed}: {await harness.RunAsync(nodes: engine == "Sqlite" ? 1 : 2)}";

            Assert.Equal(inSeries, harness.Kills.Count);
            output.WriteLine(result);
            if (Environment.GetEnvironmentVariable("PORTAL_TEST_KILL_LOG") is { Length: > 0 } log)
            {
                await File.AppendAllLinesAsync(log, [result]);
            }
        }
    }
}
