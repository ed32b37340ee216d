using Portal.Data.Storage;

namespace Portal.Shell;

/// <summary>Runs one load at a time for a part of the frame, and one more if anything changed meanwhile.</summary>
internal sealed class BackgroundRefresh(Func<Task> load)
{
    private int _wanted;

    public void Request()
    {
        if (Interlocked.Increment(ref _wanted) == 1)
        {
            _ = Task.Run(RunAsync);
        }
    }

    private async Task RunAsync()
    {
        int served;
        do
        {
            served = _wanted;
            try
            {
                await load();
            }
            catch (Exception fault) when (Outage.Is(fault) || fault is ObjectDisposedException)
            {
                // The page itself reports an outage. What was last known stays.
            }
        } while (Interlocked.Add(ref _wanted, -served) > 0);
    }
}
