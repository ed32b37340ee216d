using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace Portal.Tests.Support;

internal enum RelayState
{
    Pass,

    /// <summary>The bytes are lost, and the connection stays open.</summary>
    Drop,

    /// <summary>The bytes are lost, and the connection with them.</summary>
    Cut,
}

/// <summary>A network on loopback between the portal and a test's server, which the test can break.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentDictionary<TcpClient, bool> _open = [];

    public Relay()
    {
        _listener.Start();
        _ = Task.Run(AcceptAsync);
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public DnsEndPoint Server { get; set; }

    /// <summary>Decides for each piece that the portal sends. Null passes all.</summary>
    public Func<byte[], RelayState> Requests { get; set; }

    public Func<byte[], RelayState> Replies { get; set; }

    public void Mend()
    {
        Requests = null;
        Replies = null;
    }

    public void Dispose()
    {
        _listener.Dispose();
        foreach (var client in _open.Keys)
        {
            client.Dispose();
        }
    }

    private static async Task PumpAsync(NetworkStream from, NetworkStream to, Func<byte[], RelayState> decide)
    {
        var buffer = new byte[8192];
        while (
            await from.ReadAsync(buffer) is > 0 and var count
            && decide(buffer[..count]) is not RelayState.Cut and var passage
        )
        {
            await to.WriteAsync(buffer.AsMemory(0, passage == RelayState.Pass ? count : 0));
        }
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = CarryAsync(await _listener.AcceptTcpClientAsync());
        }
    }

    private async Task CarryAsync(TcpClient accepted)
    {
        using TcpClient client = accepted,
            server = new() { NoDelay = true };
        client.NoDelay = true;
        _open[client] = true;
        await server.ConnectAsync(Server.Host, Server.Port);
        var near = client.GetStream();
        var far = server.GetStream();
        await Task.WhenAny(
            PumpAsync(near, far, bytes => Requests?.Invoke(bytes) ?? RelayState.Pass),
            PumpAsync(far, near, bytes => Replies?.Invoke(bytes) ?? RelayState.Pass)
        );
        _open.TryRemove(client, out _);
    }
}
