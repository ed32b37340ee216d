using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Hosting;
using Portal.Validation.Calendar;

namespace Portal.Tests.Support;

/// <summary>
/// One more portal on a fixture's database and keys. Its claims lapse in real time, but its business day stands still.
/// </summary>
internal sealed class Node(ServiceProvider services) : IAsyncDisposable
{
    /// <summary>What another node must be told to share the fixture's database and folders.</summary>
    public static string[] SettingsOf(PortalFixture portal) =>
        [
            $"Database:Engine={portal.Settings.Database.Engine}",
            $"Database:ConnectionString={portal.Settings.Database.ConnectionString}",
            $"Folders:Outbox={portal.Settings.OutboxFolder}",
            $"Folders:Inbox={portal.Settings.InboxFolder}",
        ];

    public static Task<Node> BesideAsync(PortalFixture portal) => StartAsync(portal.Folder.Path, SettingsOf(portal));

    /// <summary>So small that a few records take several transactions.</summary>
    public static SliceSizes TinySlices { get; } = new(First: 1, Fewest: 1, Most: 1) { LongestSilence = TimeSpan.Zero };

    public static Task<Node> StartAsync(string folder, string[] settings, params IInterceptor[] interceptors) =>
        StartAsync(folder, settings, new SliceSizes(), interceptors);

    public static async Task<Node> StartAsync(
        string folder,
        string[] settings,
        SliceSizes sizes,
        params IInterceptor[] interceptors
    )
    {
        var setup = PortalFixture.Load(folder, settings);
        var clock = new BusinessClock(
            new FakeTimeProvider(Eastern.ToInstant(new DateTime(2026, 12, 14, 9, 0, 0))),
            setup.Settings.Schedule
        );
        var node = new Node(
            new ServiceCollection()
                .AddLogging()
                .AddSingleton(clock)
                .AddSingleton(sizes)
                .AddSingleton(new PortalDbFactory(setup.Settings, interceptors))
                .AddOperations(setup)
                .BuildServiceProvider()
        );
        await node.Get<Installation>().OpenAsync();
        return node;
    }

    public T Get<T>() => services.GetRequiredService<T>();

    public ValueTask DisposeAsync() => services.DisposeAsync();
}
