using System.Collections.Concurrent;
using System.Security.Cryptography;
using Portal.Data.Audit;
using Portal.Data.Inbox;
using Portal.Data.Storage;
using Portal.Tests.Inbox;

namespace Portal.Tests.Faults;

/// <summary>
/// Sends batches and reads their output through nodes that keep being killed, beside a twin that does the same undisturbed.
/// A round is one kill and the restart after it. Nobody resends anything.
/// </summary>
internal sealed class Campaign(Loop loop, Loop twin, int seed, int rounds) : IDisposable
{
    private readonly Random _random = new(seed);
    private readonly ConcurrentQueue<string> _complaints = [];
    private readonly List<(string Name, string Sha256)> _collected = [];
    private readonly List<long> _accepted = [];
    private readonly Office _office = loop.Office;
    private readonly Street _nscc = new(loop.Office.Folder["nscc"]);
    private NodeProcess[] _nodes = [];
    private int _outputFiles;

    public List<Job> Kills { get; } = [];

    public async Task<string> RunAsync(int nodes)
    {
        Directory.CreateDirectory(_office.Folder["nscc/in"]);
        _nodes = [.. Enumerable.Range(0, nodes).Select(_ => Start())];
        LightFuse();
        for (var batch = 1; Kills.Count < rounds; batch++)
        {
            await SendAsync(batch);
            await twin.Office.DeliverAsync();
            Damage(twin.Street.Cycle(9).Written);
            await twin.CollectAsync();
            Damage(_nscc.Cycle(9).Written);
            await ReadAsync(_nscc.Written);
        }

        await twin.EndDaysAsync();
        await ReadAsync(_nscc.EndDay().Written);
        await CheckAsync();
        var unknown = await _office.QueryAsync(db => db.Deliveries.CountAsync(delivery => delivery.State == BatchState.Unknown));
        return $"{rounds} rounds ({string.Join(", ", Enum.GetValues<Job>().Select(job => $"{Kills.Count(kill => kill == job)} {job}"))}), "
            + $"{_accepted.Count} items, {_collected.Count} batches, {_outputFiles} output files, {unknown} unknown until confirmed";
    }

    public void Dispose() => Array.ForEach(_nodes, node => node.Dispose());

    // One asset of each transaction file becomes unreadable. The end-of-day file brings its transfer in the end.
    private static void Damage(List<string> written)
    {
        foreach (var path in written)
        {
            var lines = File.ReadAllLines(path);
            if (Array.FindIndex(lines, line => line.StartsWith("MA", StringComparison.Ordinal)) is >= 0 and var asset)
            {
                lines[asset] = lines[asset].At(441, "O");
                File.WriteAllLines(path, lines);
            }
        }
    }

    private static Task<List<string>> HeldAsync(Office office) => office.QueryAsync(db => db.HeldRecords
        .OrderBy(row => row.Participant).ThenBy(row => row.ControlNumber).ThenBy(row => row.Line)
        .Select(row => $"{row.Participant} {row.ControlNumber} {row.Line} {row.Cause}").ToListAsync());

    private static Task<List<string>> AnswersAsync(Office office) => office.QueryAsync(db => db.Items.OrderBy(item => item.Id)
        .Select(item => $"{item.Reference} {item.ControlNumber} {item.Outcome} {item.AnsweredRecords}").ToListAsync());

    // Each job gets its turn, so that even a few rounds reach all three.
    private Job NextJob => (Job)((seed + Kills.Count) % 3);

    private NodeProcess Start() => new(_office, line => _complaints.Enqueue(line));

    private void LightFuse()
    {
        // About the steps that one batch takes in each job. A longer fuse burns on into the next batch.
        var steps = 1 + _random.Next(NextJob switch { Job.Freezing => 14, Job.Delivering => 18, _ => 60 });
        _nodes[Kills.Count % _nodes.Length].Tell($"{NextJob} {steps} {(_random.Next(3) == 0 ? 0 : _random.Next(3000))}");
    }

    private async Task SendAsync(int batch)
    {
        foreach (var (product, index) in new[] { "full-transfer", "partial-transfer-deliverer", "partial-transfer-receiver" }.Select((product, index) => (product, index)))
        {
            var input = Examples.Of(product, $"Transaction Reference ID=B{batch}I{index}|Deliverer Customer Account Number=A{batch}X{index}");
            _accepted.Add((await _office.KeyAsync(input)).Id);
            await twin.Office.KeyAsync(input);
        }

        await twin.Office.SendAsync();
        Array.ForEach(_nodes, node => node.Tell($"{_accepted[^1]}"));
        await UntilAsync($"batch {batch} is delivered", async () => _collected.Count >= batch && !await _office.QueryAsync(db => db.Deliveries.AnyAsync(delivery => delivery.DueAt != null)));
    }

    private Task ReadAsync(List<string> written)
    {
        written.ForEach(path => File.Move(path, Path.Combine(_office.Settings.InboxFolder, $"{++_outputFiles}.{Path.GetFileName(path)}")));
        return UntilAsync("the output is read", () => Task.FromResult(Directory.GetFiles(_office.Settings.InboxFolder).Length == 0));
    }

    private async Task UntilAsync(string what, Func<Task<bool>> isDone)
    {
        for (var limit = DateTime.UtcNow.AddMinutes(5); !await isDone(); await Task.Delay(20))
        {
            Assert.True(DateTime.UtcNow < limit, $"Seed {seed}, after {Kills.Count} kills, never happened: {what}. {string.Join('\n', _complaints)}");
            Collect();
            if (Array.FindIndex(_nodes, node => node.HasExited) is >= 0 and var dead)
            {
                Assert.True(_nodes[dead].WasKilled, string.Join('\n', _complaints));
                Kills.Add(NextJob);
                _nodes[dead].Dispose();
                _nodes[dead] = Start();
                if (Kills.Count < rounds)
                {
                    LightFuse();
                }

                _nodes[dead].Tell($"{_accepted[^1]}");
            }
        }
    }

    // As NSCC would, this takes away whatever is visible, so a partial or a second copy cannot be mended unseen.
    private void Collect()
    {
        foreach (var name in _office.Outbox().Select(Path.GetFileName).Where(name => !name.StartsWith('.')))
        {
            var taken = _office.Folder[$"nscc/in/{_collected.Count}.dat"];
            File.Move(Path.Combine(_office.Settings.OutboxFolder, name), taken);
            _collected.Add((name, Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(taken)))));
        }
    }

    private async Task CheckAsync()
    {
        Collect();
        var deliveries = await _office.QueryAsync(db => db.Deliveries.Include(delivery => delivery.Batch).OrderBy(delivery => delivery.Id).ToListAsync());
        var items = await _office.QueryAsync(db => db.Items.OrderBy(item => item.Id).ToListAsync());
        Assert.Equal(deliveries.Select(delivery => (delivery.FileName, delivery.Batch.Sha256)), _collected);
        Assert.Equal(Enumerable.Range(1, deliveries.Count), deliveries.Select(delivery => delivery.Batch.Number));
        Assert.All(deliveries, delivery => Assert.Equal(BatchState.Confirmed, delivery.Batch.State));
        Assert.Equal(_accepted, items.Select(item => item.Id));
        var sent = Directory.GetFiles(_office.Folder["nscc/processed"]).Select(File.ReadAllText).ToList();
        Assert.All(items, item => Assert.Single(sent, text => text.Contains(item.Reference + " ", StringComparison.Ordinal)));
        Assert.All(items, item => Assert.Equal((ItemState.Sent, item.RecordCount), (item.State, item.AnsweredRecords)));

        Assert.Equal(await twin.Office.QueryAsync(InboxTests.DumpAsync), await _office.QueryAsync(InboxTests.DumpAsync));
        Assert.Equal(await AnswersAsync(twin.Office), await AnswersAsync(_office));
        Assert.NotEmpty(await HeldAsync(_office));
        Assert.Equal(await HeldAsync(twin.Office), await HeldAsync(_office));
        Assert.Equal(await ReceivedAsync(twin.Office), await ReceivedAsync(_office));
        Assert.Null((await _office.QueryAsync(db => AuditChain.VerifyAsync(db, _office.Get<Vault>()))).Fault);

        static async Task<List<(string, ReceivedState)>> ReceivedAsync(Office office) =>
            [.. (await office.QueryAsync(db => db.ReceivedFiles.ToListAsync())).Select(file => (file.Sha256, file.State)).Order()];
    }
}
