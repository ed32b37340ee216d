using static Portal.Tests.Support.Examples;

namespace Portal.Tests.Sandbox;

public sealed class SandboxCommandTests : IDisposable
{
    private const string First = "20263480000001";

    private readonly TempFolder _folder = new();
    private readonly SandboxDriver _sandbox;

    public SandboxCommandTests() => _sandbox = new SandboxDriver(_folder.Path);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_commands_answer_the_sample_file_with_the_documented_bytes()
    {
        _folder.Write("in/sample.dat", File.ReadAllBytes(Repository.Sample("partial-transfer-deliverer.dat")));

        var cycle = await Cli.RunAsync("sandbox", "cycle", "--dir", _folder.Path, "--at", "2026-12-14T09:30");
        var evening = await Cli.RunAsync("sandbox", "end-of-day", "--dir", _folder.Path, "--date", "2026-12-14");

        Assert.Equal((0, 0), (cycle.Exit, evening.Exit));
        Assert.Empty(Directory.GetFiles(_folder["in"]));
        var sent = File.ReadAllLines(Repository.Sample("partial-transfer-deliverer.dat"))[1].At(12, First);
        var multicycle = File.ReadAllLines(_folder["out/P0122.AR09990002.D261214.C05"]);
        Assert.Equal(
            "1TRANS20261214" + "09990002" + "05" + "0122   0000000006DTCCCDT",
            multicycle[0][..14] + multicycle[0][46..]
        );
        Assert.Equal(
            Bytes(61, (1, "H006109990002ACATS MULTICYCLE TRANSACTIONS"), (44, "012220261214Y0005*")),
            multicycle[1]
        );
        Assert.Equal(Bytes(77, (1, $"MT04810101R{First}000000202612140500010122" + "1  200001")), multicycle[2][..77]);
        Assert.Equal(sent, multicycle[2][125..]);
        Assert.Equal(
            ("3", "00", "05", '2', "AT0431"),
            (
                multicycle[3][49..50],
                multicycle[3][58..60],
                multicycle[3].Substring(154 + 86, 2),
                multicycle[3][77 + 14],
                multicycle[3][154..160]
            )
        );
        Assert.Equal("000000006", multicycle[^1][61..]);

        var position = File.ReadAllLines(_folder["out/P0123.AR02090718.D261214.C00"]);
        Assert.Equal(
            Bytes(
                104,
                (1, $"PA05350101D{First}00000120261214"),
                (46, "0123"),
                (51, "310001"),
                (59, "00"),
                (78, "202612151VD")
            ),
            position[3][..104]
        );
        Assert.Equal(
            multicycle[2..^1].Select(record => "E" + record[1..]),
            File.ReadAllLines(_folder["out/P0122.AR09990003.D261214.C00"])[2..^1]
        );
        foreach (var file in Directory.GetFiles(_folder["out"]))
        {
            Assert.Equal((0, ""), await Cli.RunAsync("inspect", file) is var run ? (run.Exit, run.Error) : default);
        }

        Assert.Equal(4, Directory.GetFiles(_folder["out"], "P0122.AR0999001*").Length);
    }

    [Fact]
    public async Task Skipped_days_are_ended_and_closed_or_past_ones_refused()
    {
        _sandbox.Cycle(9, Full()).Today = new DateOnly(2026, 12, 17);

        Assert.Equal(
            ["100002", "130001", "130002"],
            _sandbox.Cycle(9).Records("0123", "PT").Select(record => record[50..56])
        );
        Assert.Contains(
            "closed on 12-25-2026",
            (await Cli.RunAsync("sandbox", "end-of-day", "--dir", _folder.Path, "--date", "2026-12-25")).Error
        );
        Assert.Equal(
            1,
            (await Cli.RunAsync("sandbox", "cycle", "--dir", _folder.Path, "--at", "2026-12-16T09:00")).Exit
        );
    }
}
