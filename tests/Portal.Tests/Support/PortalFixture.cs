using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Portal.Data.Audit;
using Portal.Data.Inbox;
using Portal.Data.Outbox;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Data.WorkItems;
using Portal.Hosting;
using Portal.Validation.Calendar;

namespace Portal.Tests.Support;

/// <summary>
/// The portal's operations on a real database of their own, with a clock that the test moves and no workers.
/// </summary>
internal sealed class PortalFixture : IAsyncDisposable
{
    private ServiceProvider _services;

    public TempFolder Folder { get; } = new();

    /// <summary>Starts on Monday 14 December 2026, 09:00 Eastern.</summary>
    public FakeTimeProvider Time { get; } = new(Eastern.ToInstant(new DateTime(2026, 12, 14, 9, 0, 0)));

    public PortalSettings Settings => Get<PortalSettings>();

    public static async Task<PortalFixture> OpenAsync(string engine = "Sqlite", params string[] settings)
    {
        var portal = new PortalFixture();
        await portal.StartAsync([.. await MigratedDatabases.NewAsync(engine, portal.Folder.Path), .. settings]);
        return portal;
    }

    public static Setup Load(string folder, params string[] settings) =>
        Setup.Load(
            folder,
            settings
                .Select(setting => setting.Split('=', 2))
                .GroupBy(pair => pair[0])
                .Select(same => KeyValuePair.Create("Portal:" + same.Key, same.Last()[1]))
        );

    /// <summary>Starts, or starts again, on the same data folder.</summary>
    public async Task StartAsync(string[] settings, Action<IServiceCollection> customize = null)
    {
        await (_services?.DisposeAsync() ?? ValueTask.CompletedTask);
        var services = new ServiceCollection().AddLogging().AddSingleton<TimeProvider>(Time);
        customize?.Invoke(services);
        _services = services.AddOperations(Load(Folder.Path, settings)).BuildServiceProvider();
        await Get<Installation>().OpenAsync();
    }

    public T Get<T>() => _services.GetRequiredService<T>();

    public void MoveTo(int day, int hour, int minute = 0) =>
        Time.SetUtcNow(Eastern.ToInstant(new DateTime(2026, 12, day, hour, minute, 0)));

    public Task<T> QueryAsync<T>(Func<PortalDb, Task<T>> query) => Get<Store>().ReadAsync(query);

    public Task<List<AuditEntry>> AuditAsync(AuditAction action) =>
        QueryAsync(db =>
            db.AuditEntries.Where(entry => entry.Action == action).OrderBy(entry => entry.Sequence).ToListAsync()
        );

    public async Task<Item> KeyAsync(Transaction transaction, Actor actor = null)
    {
        var saved = await Get<Items>().SaveAsync(actor ?? Actors.Operator, transaction);
        Assert.True(saved.Item is not null, string.Join(" ", saved.Problems.Select(problem => problem.Message)));
        return saved.Item.Item;
    }

    public async Task<SendPlan> PlanAsync(Actor actor = null)
    {
        var planner = Get<SendPlanner>();
        var pending = await planner.PendingAsync(actor ?? Actors.Operator);
        return await planner.PlanAsync(actor ?? Actors.Operator, [.. pending.SelectMany(items => items)]);
    }

    public async Task<Batch> SendAsync(Actor actor = null) =>
        (
            await Get<Sender>().SendAsync(actor ?? Actors.Operator, await PlanAsync(actor), acknowledgesWarnings: true)
        ).Single();

    public Task DeliverAsync() => Get<OutboxDispatcher>().DeliverDueAsync(CancellationToken.None);

    public Task<Batch> ReloadAsync(Batch batch) =>
        QueryAsync(db => db.Batches.SingleAsync(each => each.Id == batch.Id));

    public Task<Item> ReloadAsync(Item item) => QueryAsync(db => db.Items.SingleAsync(each => each.Id == item.Id));

    public string[] Outbox() =>
        Directory.Exists(Settings.OutboxFolder)
            ? [.. Directory.GetFiles(Settings.OutboxFolder).Order(StringComparer.Ordinal)]
            : [];

    public async ValueTask DisposeAsync()
    {
        // A start that failed must not have its fault hidden by one from here.
        if (_services is not null)
        {
            await QueryAsync(db => db.Database.EnsureDeletedAsync());
            await _services.DisposeAsync();
        }
        Folder.Dispose();
    }

    /// <summary>Takes in one of the output files in tests/Cases.</summary>
    public async Task TakeInAsync(string name)
    {
        await using var file = File.OpenRead(Repository.Case($"output/{name}"));
        Assert.Equal(ReceivedState.Applied, (await Get<OutputFileProcessor>().ProcessAsync(name, file)).File.State);
    }

    public async Task<IReadOnlyList<WorkRow>> QueueAsync(Actor actor = null, WorkFilter filter = null) =>
        (await Get<WorkQueue>().ListAsync(actor ?? Actors.Operator, filter, new Paging(Size: 1000))).Rows;
}
