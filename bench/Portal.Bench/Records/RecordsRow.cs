using System.Text;
using FileHelpers;
using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Validation.Transactions;

namespace Portal.Bench.Records;

/// <summary>Reads and writes the same TI and AT records with the portal and with FileHelpers, in memory.</summary>
internal static class RecordsRow
{
    private const int WarmRounds = 3;
    private const int Rounds = 7;

    public static async Task RunAsync(BenchmarkRun run)
    {
        var transactions = Enumerable.Range(1, run.Size(25_000)).Select(Customers.Partial).ToList();
        using MemoryStream ours = new(),
            theirs = new();
        Write(transactions, ours);
        var bytes = ours.ToArray();
        var peers = PeerRead(bytes).ToList();

        Write(Read(bytes), ours);
        PeerWrite(peers, theirs);
        BenchmarkRun.Check(
            ours.ToArray().SequenceEqual(bytes) && theirs.ToArray().SequenceEqual(bytes),
            "both write back the very bytes that they read"
        );

        await CompareAsync(
            run,
            "Reading",
            peers.Count,
            3,
            () =>
                BenchmarkRun.Check(
                    Read(bytes).Sum(transaction => 1 + transaction.Assets.Count) == peers.Count,
                    "the portal read every record"
                ),
            () => BenchmarkRun.Check(PeerRead(bytes).Count() == peers.Count, "FileHelpers read every record")
        );
        await CompareAsync(
            run,
            "Writing",
            peers.Count,
            4,
            () => Write(transactions, ours),
            () => PeerWrite(peers, theirs)
        );
    }

    private static async Task CompareAsync(
        BenchmarkRun run,
        string what,
        int records,
        int target,
        Action portal,
        Action peer
    )
    {
        List<double> ours = [],
            theirs = [];
        for (var round = 0; round < WarmRounds + Rounds; round++)
        {
            ours.Add(await Timing.MillisecondsAsync(() => Task.Run(portal)));
            theirs.Add(await Timing.MillisecondsAsync(() => Task.Run(peer)));
        }

        var own = ours[WarmRounds..].Percentile(50);
        var other = theirs[WarmRounds..].Percentile(50);
        run.Report(
            $"{what} {records:N0} TI and AT records",
            $"{own:F0} ms, {other / own:F1}x as fast",
            $"FileHelpers: {other:F0} ms",
            $"{target}x as fast",
            other / own >= target
        );
    }

    private static IEnumerable<Transaction> Read(byte[] bytes)
    {
        var lines = new RecordReader(new MemoryStream(bytes)).Read(InputFile.LengthOf);
        return AcatsDecoder
            .Group(lines.Select(line => new InputRecord(line.Number, LayoutSet.BuiltIn.Recognize(line.Text)!.Value)))
            .Select(group => AcatsDecoder.Decode(group)!);
    }

    private static void Write(IEnumerable<Transaction> transactions, MemoryStream stream)
    {
        stream.SetLength(0);
        using var writer = new RecordWriter(stream);
        foreach (var transaction in transactions)
        {
            Customers.Encoder.Write(transaction, writer);
        }
    }

    private static IEnumerable<object> PeerRead(byte[] bytes)
    {
        using var engine = NewEngine();
        engine.BeginReadStream(new StreamReader(new MemoryStream(bytes), Encoding.Latin1, false, 64 * 1024));
        while (engine.ReadNext() is { } record)
        {
            yield return record;
        }
    }

    private static void PeerWrite(List<object> records, MemoryStream stream)
    {
        stream.SetLength(0);
        using var engine = NewEngine();
        engine.BeginWriteStream(
            new StreamWriter(stream, Encoding.Latin1, 64 * 1024, leaveOpen: true) { NewLine = "\n" }
        );
        records.ForEach(engine.WriteNext);
    }

    private static MultiRecordEngine NewEngine() =>
        new(
            (_, line) => line[0] == 'T' ? typeof(PeerTransfer) : typeof(PeerAsset),
            typeof(PeerTransfer),
            typeof(PeerAsset)
        );
}
