using System.Net;
using System.Net.Sockets;

namespace Portal.E2e.Support;

/// <summary>A loopback relay that holds every byte back for a while in each direction, and that can be cut.</summary>
internal sealed class SlowLink : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly System.Collections.Concurrent.ConcurrentBag<TcpClient> _open = [];
    private volatile bool _isCut;
    private volatile bool _swallows;
    private volatile bool _swallowsReplies;
    private volatile Task _held = Task.CompletedTask;

    public SlowLink(string url, TimeSpan eachWay)
    {
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = RelayAsync(await _listener.AcceptTcpClientAsync(), new Uri(url).Port, eachWay);
            }
        });
    }

    public string Url => $"http://{_listener.LocalEndpoint}";

    /// <summary>Loses every byte without closing anything, as a dead wireless link does.</summary>
    public void Swallow() => _swallows = true;

    /// <summary>The portal hears the browser, and the browser hears nothing.</summary>
    public void SwallowReplies() => _swallowsReplies = true;

    /// <summary>Nothing gets through in either direction until the user has done that.</summary>
    public async Task HoldWhileAsync(Func<Task> steps)
    {
        var done = new TaskCompletionSource();
        _held = done.Task;
        await steps();
        done.SetResult();
    }

    /// <summary>Closes every connection, and takes no new one until <see cref="Restore"/>.</summary>
    public void Cut()
    {
        _isCut = true;
        while (_open.TryTake(out var connection))
        {
            connection.Dispose();
        }
    }

    public void Restore()
    {
        _swallows = false;
        _swallowsReplies = false;
        _isCut = false;
    }

    public void Dispose() => _listener.Dispose();

    private async Task RelayAsync(TcpClient browser, int port, TimeSpan delay)
    {
        using var portal = new TcpClient();
        using (browser)
        {
            _open.Add(browser);
            if (_isCut)
            {
                return;
            }

            await portal.ConnectAsync(IPAddress.Loopback, port);
            await Task.WhenAny(
                CarryAsync(browser.GetStream(), portal.GetStream(), delay, isReply: false),
                CarryAsync(portal.GetStream(), browser.GetStream(), delay, isReply: true)
            );
        }
    }

    private async Task CarryAsync(NetworkStream from, NetworkStream to, TimeSpan delay, bool isReply)
    {
        var inFlight = System.Threading.Channels.Channel.CreateUnbounded<(Task Due, byte[] Bytes)>();
        _ = Task.Run(async () =>
            {
                var buffer = new byte[65536];
                while (await from.ReadAsync(buffer) is > 0 and var count)
                {
                    inFlight.Writer.TryWrite((Task.Delay(delay), buffer[..count]));
                }
            })
            .ContinueWith(_ => inFlight.Writer.Complete(), TaskScheduler.Default);
        await foreach (var (due, bytes) in inFlight.Reader.ReadAllAsync())
        {
            await due;
            await _held;
            if (!_swallows && !(isReply && _swallowsReplies))
            {
                await to.WriteAsync(bytes);
            }
        }
    }
}
