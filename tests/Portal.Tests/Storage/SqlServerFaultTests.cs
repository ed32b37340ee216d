using System.Net;
using System.Net.Sockets;
using Microsoft.Data.SqlClient;
using Microsoft.EntityFrameworkCore.Storage;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Ui;

namespace Portal.Tests.Storage;

/// <summary>SQL Server's real client, against a loopback socket that hangs up or says nothing.</summary>
public sealed class SqlServerFaultTests : IDisposable
{
    private readonly TcpListener _server = new(IPAddress.Loopback, 0);

    public SqlServerFaultTests() => _server.Start();

    private string Connection =>
        $"Server=127.0.0.1,{((IPEndPoint)_server.LocalEndpoint).Port};User ID=test;Password=test;ConnectRetryCount=0;";

    public void Dispose() => _server.Dispose();

    [Fact]
    public async Task A_dropped_connection_is_tried_again_and_is_then_an_outage()
    {
        _ = Task.Run(async () =>
        {
            while (true)
            {
                using var client = await _server.AcceptTcpClientAsync();
                _ = await client.GetStream().ReadAsync(new byte[4096]);
            }
        });
        var settings = new PortalSettings
        {
            Database = { Engine = Engine.SqlServer, ConnectionString = Connection + "Pooling=false" },
        };
        await using var db = new PortalDbFactory(settings).CreateDbContext();

        var fault = await Assert.ThrowsAsync<RetryLimitExceededException>(() => db.Firms.CountAsync());

        Assert.Equal(0, Assert.IsType<SqlException>(Outage.OfDatabase(fault)).Number);
        Assert.True(Outage.Is(new InvalidOperationException("Wrapped twice more", new DbUpdateException("", fault))));
    }

    [Fact]
    public async Task An_exhausted_pool_is_an_outage()
    {
        // The pool's one connection is waiting for an answer that never comes.
        void Open()
        {
            using var connection = new SqlConnection(
                Connection + "Max Pool Size=1;Connect Timeout=1;Pool Blocking Period=NeverBlock"
            );
            connection.Open();
        }

        Task<Exception> OpenOnOwnThread() =>
            Task.Factory.StartNew(
                () => Xunit.Record.Exception(Open),
                default,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        var faults = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => OpenOnOwnThread()));

        Assert.Contains(faults, fault => fault is InvalidOperationException && fault.Message.Contains("pool"));
        Assert.All(faults, fault => Assert.True(Outage.Is(fault), fault.ToString()));
        Assert.False(Outage.Is(new InvalidOperationException("A bug")));
    }
}
