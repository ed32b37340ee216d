using Portal.Data.Storage;

namespace Portal.Data.Masters;

/// <summary>The participant master's names, kept in memory because nearly every list shows some.</summary>
internal sealed class FirmNames : IDisposable
{
    private readonly Store _store;
    private readonly ChangeNotifier _notifier;
    private Dictionary<string, string> _names = [];
    private int _changes = 1;
    private int _loadedAt;

    public FirmNames(Store store, ChangeNotifier notifier)
    {
        _store = store;
        _notifier = notifier;
        notifier.Changed += OnChanged;
    }

    /// <summary>Null for a firm that the master lacked at the last <see cref="RefreshAsync"/>.</summary>
    public string? Of(string number) => _names.GetValueOrDefault(number);

    /// <summary>The number, and the name if there is one.</summary>
    public string Describe(string number) => $"{number} {Of(number)}".TrimEnd();

    public async Task RefreshAsync()
    {
        var changes = _changes;
        if (changes != _loadedAt)
        {
            _names = await _store.ReadAsync(db =>
                db.Participants.Select(row => new { row.Number, row.Name })
                    .ToDictionaryAsync(row => row.Number, row => row.Name)
            );
            _loadedAt = changes;
        }
    }

    public void Dispose() => _notifier.Changed -= OnChanged;

    // The master is imported under the inbox's lock.
    private void OnChanged(string lockName)
    {
        if (lockName is WriteLock.Inbox or ChangeNotifier.Minute)
        {
            Interlocked.Increment(ref _changes);
        }
    }
}
