using Portal.Data.Entry;

namespace Portal.Entry;

/// <summary>
/// Keeps one open form's draft up to date in the background, so that keying never waits for the database.
/// </summary>
internal sealed class DraftKeeper(Drafts drafts, Actor actor, Guid id, ItemVersion? editing)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    private Task _writing = Task.CompletedTask;
    private bool _isQueued;
    private bool _isDiscarded;
    private bool _exists;

    /// <summary>Raised when a draft could not be stored, and again when one could.</summary>
    public event Action? HealthChanged;

    public Guid Id => id;

    public bool IsFailing { get; private set; }

    public static DraftKeeper Resuming(Drafts drafts, Actor actor, Guid id, ItemVersion? editing) =>
        new(drafts, actor, id, editing) { _exists = true };

    public void Keep(EntryForm form)
    {
        if (!_isQueued)
        {
            _isQueued = true;
            _writing = WriteAfterAsync(_writing, form);
        }
    }

    public async Task DiscardAsync()
    {
        _isDiscarded = true;
        if (_exists)
        {
            await _writing;
            await TryAsync(() => drafts.DiscardAsync(actor, id));
        }
    }

    private async Task WriteAfterAsync(Task earlier, EntryForm form)
    {
        await Task.WhenAll(earlier, Task.Delay(Pause));
        _isQueued = false;
        if (!_isDiscarded)
        {
            var copy = form.Transaction.Copy();
            _exists = true;
            await TryAsync(() => drafts.KeepAsync(actor, id, copy, editing));
        }
    }

    private async Task TryAsync(Func<Task> write)
    {
        var attempt = Task.Run(write);
        await attempt.ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
        );
        if (IsFailing != attempt.IsFaulted)
        {
            IsFailing = attempt.IsFaulted;
            HealthChanged?.Invoke();
        }
    }
}
