using System.Collections.Concurrent;
using System.Security.Cryptography;
using Portal.Data.Audit;
using Portal.Data.Inbox;
using Portal.Data.Storage;
using Portal.Data.Webhooks;
using Portal.Tests.Inbox;
using Portal.Tests.Webhooks;

namespace Portal.Tests.Faults;

/// <summary>
/// Sends batches and reads their output through nodes that keep being killed, beside a twin that does the same
/// undisturbed. A round is one kill and the restart after it. Nobody resends anything.
/// </summary>
internal sealed class KillHarness(
    SandboxFixture fixture,
    SandboxFixture twin,
    Receiver receiver,
    NodeKind kind,
    int seed,
    int rounds
) : IDisposable
{
    private readonly Random _random = new(seed);
    private readonly ConcurrentQueue<string> _complaints = [];
    private readonly List<(string Name, string Sha256)> _collected = [];
    private readonly List<long> _accepted = [];
    private readonly PortalFixture _portal = fixture.Portal;
    private readonly SandboxDriver _nscc = new(fixture.Portal.Folder["nscc"]);
    private NodeProcess[] _nodes = [];
    private int _outputFiles;
    private int _importingNode;
    private string _order;

    public List<Job> Kills { get; } = [];

    public async Task<string> RunAsync(int nodes)
    {
        Directory.CreateDirectory(_portal.Folder["nscc/in"]);
        Directory.CreateDirectory(_portal.Settings.OutboxFolder);
        await using (
            var node = await Node.StartAsync(_portal.Folder.Path, [.. Node.SettingsOf(_portal), .. receiver.Settings()])
        )
        {
            await node.Get<WebhookCursors>().RegisterAsync();
        }

        _nodes = [.. Enumerable.Range(0, nodes).Select(_ => Start())];
        ArmNextKill();
        for (var batch = 1; Kills.Count < rounds; batch++)
        {
            await SendAsync(batch);
            await twin.Portal.DeliverAsync();
            Damage(twin.Sandbox.Cycle(9).Written);
            await twin.CollectAsync();
            Damage(_nscc.Cycle(9).Written);
            await ReadAsync(_nscc.Written);
        }

        await twin.EndDaysAsync();
        await ReadAsync(_nscc.EndDay().Written);
        await CheckAsync();
        await CheckEventsAsync();
        var unknown = await _portal.QueryAsync(db =>
            db.Deliveries.CountAsync(delivery => delivery.State == BatchState.Unknown)
        );
        return $"{rounds} rounds "
            + $"({string.Join(", ", KillsByJob())}), "
            + $"{_accepted.Count} items, {_collected.Count} batches, {_outputFiles} output files, "
            + $"{unknown} unknown until confirmed";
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

    private static Task<List<string>> HeldAsync(PortalFixture portal) =>
        portal.QueryAsync(db =>
            db.HeldRecords.OrderBy(row => row.Participant)
                .ThenBy(row => row.ControlNumber)
                .ThenBy(row => row.Line)
                .Select(row => $"{row.Participant} {row.ControlNumber} {row.Line} {row.Cause}")
                .ToListAsync()
        );

    private static Task<List<string>> AnswersAsync(PortalFixture portal) =>
        portal.QueryAsync(db =>
            db.Items.OrderBy(item => item.Id)
                .Select(item => $"{item.Reference} {item.ControlNumber} {item.Outcome} {item.AnsweredRecords}")
                .ToListAsync()
        );

    // Each job gets its turn, so that even a few rounds reach them all.
    private Job NextJob => (Job)((seed + Kills.Count) % Enum.GetValues<Job>().Length);

    private NodeProcess Start() => new(_portal, receiver.Settings(), kind, line => _complaints.Enqueue(line));

    private void ArmNextKill()
    {
        // About the steps that one batch takes in each job. A higher count runs on into the next batch.
        var steps =
            1
            + _random.Next(
                NextJob switch
                {
                    Job.Sending => 24,
                    Job.Importing => 36,
                    Job.Delivering or Job.Pushing => 18,
                    _ => 160,
                }
            );
        _nodes[Kills.Count % _nodes.Length]
            .Tell($"{NextJob} {steps} {(_random.Next(3) == 0 ? 0 : _random.Next(3000))}");
    }

    private async Task ImportAsync(int batch)
    {
        var rows = Enumerable
            .Range(0, 3)
            .Select(row => $"0122,SAMPLE,R{row},A{batch}Y{row},900000001,SN,B{batch}F{row}");
        const string Head =
            "Deliverer,Customer Name,Receiver Account,Deliverer Account,SSN,Account Type,Transaction Reference ID";
        var path = _portal.Folder.Write($"import-{batch}.csv", string.Join('\n', rows.Prepend(Head)));
        await NodeProgram.ImportAsync(twin.Get<IServiceProvider>(), path);
        Order($"import {path}");

        List<long> listed = [];
        await UntilAsync($"import {batch} is whole", async () =>
        {
            listed = await _portal.QueryAsync(db =>
                db.PendingItems("0123").OrderBy(item => item.Id).Select(item => item.Id).ToListAsync()
            );
            return listed.Count > 0;
        });
        Assert.Equal(rows.Count(), listed.Count);
        _accepted.AddRange(listed);
    }

    private void Order(string order)
    {
        _order = order;
        for (var node = 0; node < _nodes.Length; node++)
        {
            TellOrder(node);
        }
    }

    // A file is imported by one user, on one node. Sending is left to whichever is quicker.
    private void TellOrder(int node)
    {
        if (_order.StartsWith("send", StringComparison.Ordinal) || node == _importingNode)
        {
            _nodes[node].Tell(_order);
        }
    }

    private async Task SendAsync(int batch)
    {
        _importingNode = Kills.Count % _nodes.Length;
        await ImportAsync(batch);
        string[] products = ["partial-transfer-deliverer", "partial-transfer-receiver"];
        foreach (var (index, product) in products.Index())
        {
            var input = Examples.Of(
                product,
                $"Transaction Reference ID=B{batch}I{index}|Deliverer Customer Account Number=A{batch}X{index}"
            );
            _accepted.Add((await _portal.KeyAsync(input)).Id);
            await twin.Portal.KeyAsync(input);
        }

        await twin.Portal.SendAsync();
        Order($"send {_accepted[^1]}");
        await UntilAsync($"batch {batch} is delivered", async () =>
            _collected.Count >= batch
            && !await _portal.QueryAsync(db => db.Deliveries.AnyAsync(delivery => delivery.DueAt != null))
        );
        Assert.True(
            _collected.Count == batch,
            $"Seed {seed}: batch {batch} left {string.Join(", ", _collected.Select(file => file.Name))}"
        );
    }

    private Task ReadAsync(List<string> written)
    {
        written.ForEach(path =>
            File.Move(path, Path.Combine(_portal.Settings.InboxFolder, $"{++_outputFiles}.{Path.GetFileName(path)}"))
        );
        return UntilAsync("the output is read", () =>
            Task.FromResult(Directory.GetFiles(_portal.Settings.InboxFolder).Length == 0)
        );
    }

    private async Task UntilAsync(string what, Func<Task<bool>> isDone)
    {
        for (var limit = DateTime.UtcNow.AddMinutes(5); !await isDone(); await Task.Delay(20))
        {
            Assert.True(
                DateTime.UtcNow < limit,
                $"Seed {seed}, after {Kills.Count} kills, never happened: {what}. {string.Join('\n', _complaints)}"
            );
            Collect();
            if (Array.FindIndex(_nodes, node => node.HasExited) is >= 0 and var dead)
            {
                Assert.True(_nodes[dead].WasKilled, string.Join('\n', _complaints));
                Kills.Add(NextJob);
                _nodes[dead].Dispose();
                _nodes[dead] = Start();
                if (Kills.Count < rounds)
                {
                    ArmNextKill();
                }

                TellOrder(dead);
            }
        }
    }

    // As NSCC would, this takes away whatever is visible, so a partial or a second copy cannot be mended unseen.
    private void Collect()
    {
        foreach (var name in _portal.Outbox().Select(Path.GetFileName).Where(name => !name.StartsWith('.')))
        {
            var taken = _portal.Folder[$"nscc/in/{_collected.Count}.dat"];
            File.Move(Path.Combine(_portal.Settings.OutboxFolder, name), taken);
            _collected.Add((name, Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(taken)))));
        }
    }

    private async Task CheckEventsAsync()
    {
        var events = await _portal.QueryAsync(db =>
            db.Postings.Where(row => row.Participant == "0123")
                .OrderBy(row => row.Id)
                .Select(row => row.Id)
                .ToListAsync()
        );
        await UntilAsync("every event is pushed", () => Task.FromResult(receiver.Taken.Count >= events.Count));

        Assert.Equal(events, receiver.Taken.Select(body => (long)body["data"]["id"]));
        Assert.InRange(receiver.Tries.Count - events.Count, 0, Kills.Count);
    }

    private async Task CheckAsync()
    {
        Collect();
        var deliveries = await _portal.QueryAsync(db =>
            db.Deliveries.Include(delivery => delivery.Batch).OrderBy(delivery => delivery.Id).ToListAsync()
        );
        var items = await _portal.QueryAsync(db => db.Items.OrderBy(item => item.Id).ToListAsync());
        Assert.Equal(deliveries.Select(delivery => (delivery.FileName, delivery.Batch.Sha256)), _collected);
        Assert.Equal(Enumerable.Range(1, deliveries.Count), deliveries.Select(delivery => delivery.Batch.Number));
        Assert.All(deliveries, delivery => Assert.Equal(BatchState.Confirmed, delivery.Batch.State));
        Assert.Equal(_accepted, items.Select(item => item.Id));
        Assert.Equal(_accepted, (await _portal.AuditAsync(AuditAction.Enter)).Select(entry => entry.ItemId.Value));
        var sent = Directory.GetFiles(_portal.Folder["nscc/processed"]).Select(File.ReadAllText).ToList();
        Assert.All(items, item =>
            Assert.Single(sent, text => text.Contains(item.Reference + " ", StringComparison.Ordinal))
        );
        Assert.All(items, item => Assert.Equal((ItemState.Sent, item.RecordCount), (item.State, item.AnsweredRecords)));

        Assert.Equal(
            await twin.Portal.QueryAsync(InboxTests.DumpAsync),
            await _portal.QueryAsync(InboxTests.DumpAsync)
        );
        Assert.Equal(await AnswersAsync(twin.Portal), await AnswersAsync(_portal));
        Assert.NotEmpty(await HeldAsync(_portal));
        Assert.Equal(await HeldAsync(twin.Portal), await HeldAsync(_portal));
        Assert.Equal(await ReceivedAsync(twin.Portal), await ReceivedAsync(_portal));
        Assert.Null((await _portal.QueryAsync(db => AuditChain.VerifyAsync(db, _portal.Get<Encryptor>()))).Fault);

        static async Task<List<(string, ReceivedState)>> ReceivedAsync(PortalFixture portal) =>
            [
                .. (await portal.QueryAsync(db => db.ReceivedFiles.ToListAsync()))
                    .Select(file => (file.Sha256, file.State))
                    .Order(),
            ];
    }

    private IEnumerable<string> KillsByJob() =>
        Enum.GetValues<Job>().Select(job => $"{Kills.Count(kill => kill == job)} {job}");
}
