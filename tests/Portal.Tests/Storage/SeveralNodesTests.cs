using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Portal.Data.Audit;
using Portal.Data.Inbox;
using Portal.Data.Outbox;
using Portal.Data.Storage;
using Portal.Hosting;
using Portal.Tests.Inbox;

namespace Portal.Tests.Storage;

// Nodes share nothing but the database, so on SQLite two of them in one process still race as on a server.
public class SeveralNodesTests
{
    [Theory, EveryEngine]
    public async Task Batches_sent_at_once_are_numbered_in_order_without_gaps_and_each_is_delivered_once(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await using Node first = await Node.BesideAsync(portal),
            second = await Node.BesideAsync(portal);
        var plans = new List<(Sender Sender, SendPlan Plan)>();
        for (var index = 0; index < 10; index++)
        {
            var item = await portal.KeyAsync(Examples.Full($"Deliverer Customer Account Number=A{index}"));
            foreach (var node in new[] { first, second })
            {
                plans.Add(
                    (node.Get<Sender>(), await node.Get<SendPlanner>().PlanAsync(Actors.Operator, [item.ItemVersion]))
                );
            }
        }

        // Both nodes send every item, so half of the sends fail, and must give their numbers back.
        var faults = await Task.WhenAll(
            plans.Select(each =>
                Xunit.Record.ExceptionAsync(() =>
                    Task.Run(() => each.Sender.SendAsync(Actors.Operator, each.Plan, acknowledgesWarnings: true))
                )
            )
        );
        await Task.WhenAll(
            new[] { first, second, first, second }.Select(node =>
                Task.Run(() => node.Get<OutboxDispatcher>().DeliverDueAsync(CancellationToken.None))
            )
        );

        Assert.Equal(
            (10, 10),
            (faults.Count(fault => fault is null), faults.Count(fault => fault is RefusedException))
        );
        var batches = await portal.QueryAsync(db => db.Batches.OrderBy(batch => batch.Id).ToListAsync());
        Assert.Equal(
            Enumerable.Range(1, 10).Select(number => (number, 1, BatchState.Delivered)),
            batches.Select(batch => (batch.Number, batch.ItemCount, batch.State))
        );
        Assert.Equal(batches.Select(batch => batch.Sha256), portal.Outbox().Select(Transports.SftpFixture.Hash));
        Assert.Equal(10, (await portal.AuditAsync(AuditAction.Deliver)).Count);
        Assert.Null((await portal.QueryAsync(db => AuditChain.VerifyAsync(db, portal.Get<Encryptor>()))).Fault);
    }

    [Theory, EveryEngine]
    public async Task Only_one_node_gets_a_delivery_and_one_that_was_too_slow_can_record_nothing(string engine)
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await using Node first = await Node.BesideAsync(portal),
            second = await Node.BesideAsync(portal);
        var batch = await portal.SendAsync();
        var delivery = await portal.QueryAsync(db => db.Deliveries.Include(delivery => delivery.Batch).SingleAsync());
        DeliveryClaim Claim(Node node, TimeSpan lease) => new(node.Get<Store>(), delivery, lease);
        var slow = Claim(first, TimeSpan.Zero);
        Assert.True(await slow.TakeAsync());

        var taken = await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(index => Task.Run(Claim(index % 2 == 0 ? first : second, TimeSpan.FromHours(1)).TakeAsync))
        );
        await slow.FinishAsync(BatchState.Delivered, "");

        Assert.Single(taken, isTaken => isTaken);
        Assert.Equal(BatchState.Queued, (await portal.ReloadAsync(batch)).State);
        await Assert.ThrowsAsync<OperationCanceledException>(slow.RenewAsync);
    }

    [Theory, EveryEngine]
    public async Task Output_that_every_node_fetches_is_applied_once(string engine)
    {
        await using SandboxFixture fixture = await SandboxFixture.OpenAsync(engine),
            alone = await SandboxFixture.OpenAsync();
        await using Node first = await Node.BesideAsync(fixture.Portal),
            second = await Node.BesideAsync(fixture.Portal);
        Transaction[] inputs = [Examples.Full(), Examples.Of("partial-transfer-deliverer")];
        await alone.CycleAsync(inputs);
        var files = fixture.Sandbox.Cycle(9, inputs).Written.Count;

        await Task.WhenAll(
            new[] { first, second, first, second }.Select(node =>
                Task.Run(() => node.Get<InboxPoller>().PollAsync(trustsSizes: true, CancellationToken.None))
            )
        );

        Assert.Equal(files, await fixture.Portal.QueryAsync(db => db.ReceivedFiles.CountAsync()));
        Assert.Equal(
            await alone.Portal.QueryAsync(InboxTests.DumpAsync),
            await fixture.Portal.QueryAsync(InboxTests.DumpAsync)
        );
        Assert.Empty(Directory.GetFiles(fixture.Portal.Settings.InboxFolder));
    }

    [Theory, EveryEngine]
    public async Task A_change_on_one_node_is_announced_and_readable_on_another(string engine)
    {
        await using var fixture = await SandboxFixture.OpenAsync(engine);
        await using var other = await Node.BesideAsync(fixture.Portal);
        var heard = new ConcurrentQueue<string>();
        await other
            .Get<Store>()
            .ReadAsync(async db =>
            {
                await other.Get<ChangeNotifier>().LookAsync(db);
                return true;
            });
        other.Get<ChangeNotifier>().Changed += heard.Enqueue;
        var startup = new StartupBarrier();
        startup.Finish();
        using var watcher = Microsoft.Extensions.DependencyInjection.ActivatorUtilities.CreateInstance<ChangeWatcher>(
            other.Get<IServiceProvider>(),
            startup
        );

        await watcher.StartAsync(CancellationToken.None);
        var item = await fixture.DoAsync(Examples.Full());

        await Eventually.TrueAsync(
            () => heard.Contains(WriteLock.Entry) && heard.Contains(WriteLock.Inbox),
            "the other node hears of the item and of its answer"
        );
        await watcher.StopAsync(CancellationToken.None);
        Assert.Equal(
            item.Reference,
            (await other.Get<ItemQueries>().GetAsync(Actors.Reader, item.Id)).Transaction.Transfer.Reference
        );
    }

    [Theory, EveryEngine]
    public async Task A_node_that_takes_a_delivery_over_knows_of_a_file_that_the_slow_one_staged_at_that_moment(
        string engine
    )
    {
        await using var portal = await PortalFixture.OpenAsync(engine);
        await portal.SendAsync();
        Task<Delivery> ReadAsync() => portal.QueryAsync(db => db.Deliveries.Include(row => row.Batch).SingleAsync());
        var pause = new BeforeSaving();
        await using var first = await Node.BesideAsync(portal);
        await using var second = await Node.StartAsync(portal.Folder.Path, Node.SettingsOf(portal), pause);
        await portal.QueryAsync(db =>
            db.Deliveries.ExecuteUpdateAsync(set => set.SetProperty(row => row.DueAt, first.Get<Store>().Now))
        );
        var slow = new DeliveryClaim(first.Get<Store>(), await ReadAsync(), TimeSpan.Zero);
        var quick = new DeliveryClaim(second.Get<Store>(), await ReadAsync(), TimeSpan.FromHours(1));
        Assert.True(await slow.TakeAsync());
        Task staging = null;
        pause.Run = () =>
        {
            staging = Task.Run(() => slow.StageAsync(".staged"));
            return Task.WhenAny(staging, Task.Delay(500));
        };

        Assert.True(await quick.TakeAsync());

        var wasStaged = await Xunit.Record.ExceptionAsync(() => staging) is null;
        Assert.Equal(wasStaged ? ".staged" : null, quick.Delivery.StagedAs);
    }

    private sealed class BeforeSaving : SaveChangesInterceptor
    {
        public Func<Task> Run { get; set; } = () => Task.CompletedTask;

        public override async ValueTask<InterceptionResult<int>> SavingChangesAsync(
            DbContextEventData eventData,
            InterceptionResult<int> result,
            CancellationToken cancellationToken = default
        )
        {
            await Run();
            return result;
        }
    }
}
