using System.Threading.Channels;

namespace Portal.Data.Storage;

/// <summary>Tells pages and workers that stored data changed, on this node or another.</summary>
internal sealed class ChangeNotifier
{
    /// <summary>Raised like a write lock once a minute, for pages whose content follows the clock.</summary>
    public const string Minute = "minute";

    private readonly Channel<bool> _nudges = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite }
    );
    private Dictionary<string, long> _seen = [];

    /// <summary>Raised with the name of each write lock that moved. A handler must return at once.</summary>
    public event Action<string>? Changed;

    /// <summary>
    /// The least time between two looks. It grows with the open pages, each of which a change sets to work.
    /// </summary>
    public TimeSpan Rest => TimeSpan.FromMilliseconds(Math.Min(2 * (Changed?.GetInvocationList().Length ?? 0), 5000));

    /// <summary>Has the watcher look now rather than at its next poll.</summary>
    public void Nudge() => _nudges.Writer.TryWrite(true);

    public async Task WaitAsync(TimeSpan atMost, CancellationToken cancellationToken)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        timeout.CancelAfter(atMost);
        try
        {
            await _nudges.Reader.ReadAsync(timeout.Token);
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
        {
            // No nudge came, which is the usual way for a poll to fall due.
        }
    }

    public async Task LookAsync(PortalDb db)
    {
        var before = _seen;
        _seen = await db.WriteLocks.ToDictionaryAsync(writeLock => writeLock.Name, writeLock => writeLock.Version);
        _seen[Minute] = Environment.TickCount64 / 60_000;
        foreach (var (name, _) in _seen.Where(writeLock => before.GetValueOrDefault(writeLock.Key) != writeLock.Value))
        {
            Changed?.Invoke(name);
        }
    }
}
