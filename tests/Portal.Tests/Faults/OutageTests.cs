using System.Data.Common;
using System.Net;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Npgsql;
using Portal.Data.Inbox;
using Portal.Data.Outbox;
using Portal.Data.Storage;
using Portal.Ui;

namespace Portal.Tests.Faults;

public class OutageTests
{
    [Fact]
    public async Task On_a_full_disk_nothing_is_half_sent_or_half_read_and_work_goes_on_once_there_is_room()
    {
        await using var fixture = await SandboxFixture.OpenAsync();
        var portal = fixture.Portal;
        var disk = new Disk();
        await using var node = await Node.StartAsync(portal.Folder.Path, Node.SettingsOf(portal), disk);
        for (var index = 0; index < 40; index++)
        {
            await portal.KeyAsync(Examples.Full($"Deliverer Customer Account Number=A{index}"));
        }

        var plan = await portal.PlanAsync();
        await FillAsync(portal, disk);
        Assert.Contains(
            "disk is full",
            (await Assert.ThrowsAnyAsync<Exception>(() => SendAsync(node, plan))).GetBaseException().Message
        );
        Assert.Equal(
            (0, 40),
            await portal.QueryAsync(async db =>
                (await db.Batches.CountAsync(), await db.Items.CountAsync(item => item.State == ItemState.Pending))
            )
        );

        disk.IsFull = false;
        Assert.Equal(1, (await SendAsync(node, plan)).Number);
        await node.Get<OutboxDispatcher>().DeliverDueAsync(CancellationToken.None);
        var written = fixture.Sandbox.Cycle(9).Written;
        await FillAsync(portal, disk);
        Assert.Contains(
            "disk is full",
            (await Assert.ThrowsAsync<AggregateException>(() => CollectAsync(node))).Message
        );
        var stored = await portal.QueryAsync(db => db.ReceivedFiles.Select(file => file.Name).ToListAsync());
        Assert.Equal(
            written.Select(Path.GetFileName).Order(),
            stored.Concat(written.Where(File.Exists).Select(Path.GetFileName)).Order()
        );
        Assert.Equal(0, await portal.QueryAsync(db => db.Postings.CountAsync()));

        disk.IsFull = false;
        await CollectAsync(node);
        Assert.Equal(
            written.Count,
            await portal.QueryAsync(db => db.ReceivedFiles.CountAsync(file => file.State == ReceivedState.Applied))
        );
        Assert.Equal(40, await portal.QueryAsync(db => db.Items.CountAsync(item => item.Outcome == Outcome.Accepted)));
    }

    [Fact]
    public async Task A_start_that_was_killed_while_migrating_does_not_hold_up_the_next()
    {
        using var folder = new TempFolder();
        await using (var db = new PortalDbFactory(PortalFixture.Load(folder.Path).Settings).CreateDbContext())
        {
            await db.Database.ExecuteSqlRawAsync(
                "CREATE TABLE __EFMigrationsLock (Id INTEGER PRIMARY KEY, Timestamp TEXT); "
                    + "INSERT INTO __EFMigrationsLock VALUES (1, '2026-12-14')"
            );
        }

        await using var node = await Node.StartAsync(folder.Path, []).WaitAsync(TimeSpan.FromSeconds(60));

        Assert.True(await node.Get<Store>().ReadAsync(db => db.Firms.AnyAsync()));
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Service)]
    public async Task A_send_whose_commit_is_not_answered_says_so_and_a_second_try_makes_no_second_batch()
    {
        await using var portal = await OpenOnPostgreSqlAsync();
        using var network = new Relay();
        await using var node = await ThroughAsync(network, portal);
        await portal.KeyAsync(Examples.Full());
        var plan = await portal.PlanAsync();
        network.Requests = bytes =>
        {
            network.Replies = bytes.AsSpan().IndexOf("COMMIT\0"u8) >= 0 ? _ => RelayState.Cut : null;
            return RelayState.Pass;
        };

        Assert.Contains(
            "Check whether the change was saved",
            (await Assert.ThrowsAsync<IOException>(() => SendAsync(node, plan))).Message
        );
        network.Mend();

        var saved = await portal.QueryAsync(db => db.Batches.SingleAsync());
        Assert.Equal(saved.Id, (await SendAsync(node, plan)).Id);
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Service)]
    public async Task A_transaction_whose_connection_drops_before_its_commit_is_run_again_whole()
    {
        await using var portal = await OpenOnPostgreSqlAsync();
        using var network = new Relay();
        await using var node = await ThroughAsync(network, portal);
        var item = await portal.KeyAsync(Examples.Full());
        var plan = await portal.PlanAsync();
        var tries = 0;
        network.Requests = bytes =>
            bytes.AsSpan().IndexOf("UPDATE \"Items\""u8) >= 0 && ++tries == 1 ? RelayState.Cut : RelayState.Pass;

        var batch = await SendAsync(node, plan);

        Assert.Equal((2, 1, batch.Id), (tries, batch.Number, (await portal.ReloadAsync(item)).BatchId));
        Assert.Equal(
            (1, 1),
            await portal.QueryAsync(async db => (await db.Batches.CountAsync(), await db.Deliveries.CountAsync()))
        );
    }

    [Fact]
    [Trait(Needs.Trait, Needs.Service)]
    public async Task While_the_database_is_away_output_waits_and_a_file_that_has_left_is_not_sent_again()
    {
        await using var portal = await OpenOnPostgreSqlAsync();
        using var network = new Relay();
        await using var node = await ThroughAsync(network, portal);
        var item = await portal.KeyAsync(Examples.Full());
        var batch = await portal.SendAsync();
        var waiting = portal.Folder.Write("inbox/waiting", "Dear Sir");
        network.Requests = _ =>
            portal.Outbox().Any(path => !Path.GetFileName(path).StartsWith('.')) ? RelayState.Cut : RelayState.Pass;

        // The outage begins between the rename and the record of it, and outlasts every retry.
        var delivering = Assert.ThrowsAnyAsync<Exception>(() =>
            node.Get<OutboxDispatcher>().DeliverDueAsync(CancellationToken.None)
        );
        await Eventually.TrueAsync(() => network.Requests([]) == RelayState.Cut, "the file is handed over");
        await Task.WhenAll(delivering, Assert.ThrowsAsync<AggregateException>(() => CollectAsync(node)));
        Assert.Equal((BatchState.Queued, true), ((await portal.ReloadAsync(batch)).State, File.Exists(waiting)));

        network.Mend();
        await CollectAsync(node);
        await Eventually.TrueAsync(
            async () =>
            {
                await node.Get<OutboxDispatcher>().DeliverDueAsync(CancellationToken.None);
                return (await portal.ReloadAsync(batch)).State == BatchState.Delivered;
            },
            "the delivery is recorded"
        );
        Assert.Contains(item.Reference, File.ReadAllText(Assert.Single(portal.Outbox())));
        Assert.Equal(
            "waiting",
            await portal.QueryAsync(db => db.ReceivedFiles.Select(file => file.Name).SingleAsync())
        );
    }

    // Free pages inside the file would still take a small write.
    private static async Task FillAsync(PortalFixture portal, Disk disk)
    {
        await portal.QueryAsync(db => db.Database.ExecuteSqlRawAsync("VACUUM"));
        disk.IsFull = true;
    }

    private static Task<PortalFixture> OpenOnPostgreSqlAsync()
    {
        Assert.True(
            Databases.Server("PostgreSql") is not null,
            "This test needs PORTAL_TEST_POSTGRESQL, which scripts/test sets."
        );
        return PortalFixture.OpenAsync("PostgreSql");
    }

    private static Task<Node> ThroughAsync(Relay network, PortalFixture portal)
    {
        var connection = new NpgsqlConnectionStringBuilder(portal.Settings.Database.ConnectionString);
        network.Server = new DnsEndPoint(connection.Host, connection.Port);
        connection.Host = "127.0.0.1";
        connection.Port = network.Port;
        connection.SslMode = SslMode.Disable;
        return Node.StartAsync(
            portal.Folder.Path,
            [.. Node.SettingsOf(portal), $"Database:ConnectionString={connection}", "Outbox:Lease=00:00:02"]
        );
    }

    private static async Task<Batch> SendAsync(Node node, SendPlan plan) =>
        (await node.Get<Sender>().SendAsync(Actors.Operator, plan, acknowledgesWarnings: true)).Single();

    private static Task CollectAsync(Node node) =>
        node.Get<InboxPoller>().PollAsync(trustsSizes: true, CancellationToken.None);

    /// <summary>
    /// Stops the database file from growing, at which SQLite fails just as when the disk has no room.
    /// </summary>
    private sealed class Disk : DbConnectionInterceptor
    {
        public bool IsFull { get; set; }

        public override async Task ConnectionOpenedAsync(
            DbConnection connection,
            ConnectionEndEventData eventData,
            CancellationToken cancellationToken = default
        )
        {
            await using var command = new SqliteCommand(
                IsFull ? "PRAGMA max_page_count=1" : "PRAGMA max_page_count=1000000",
                (SqliteConnection)connection
            );
            await command.ExecuteNonQueryAsync(cancellationToken);
        }
    }
}
