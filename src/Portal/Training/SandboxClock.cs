using Portal.Validation.Calendar;

namespace Portal.Training;

/// <summary>
/// The sandbox's business time. It stands still until a cycle is run or a day is ended, so the portal works at any real
/// hour.
/// </summary>
internal sealed class SandboxClock : TimeProvider
{
    private long _utcTicks;

    public event Action? Moved;

    public override DateTimeOffset GetUtcNow() => new(Volatile.Read(ref _utcTicks), TimeSpan.Zero);

    public void MoveTo(DateTime eastern)
    {
        Volatile.Write(ref _utcTicks, Eastern.ToInstant(eastern).UtcTicks);
        Moved?.Invoke();
    }
}
