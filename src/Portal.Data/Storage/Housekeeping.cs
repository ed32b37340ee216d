using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Portal.Data.Storage;

/// <summary>
/// Runs a step that follows work which is already saved, and that a later round will repeat. Its failure is logged,
/// and must not make the saved work look failed.
/// </summary>
internal sealed partial class Housekeeping(ILogger<Housekeeping> logger)
{
    private readonly ConcurrentDictionary<string, string> _lastFaults = [];

    public async Task TryAsync(string step, Func<Task> run)
    {
        try
        {
            await run();
            _lastFaults.TryRemove(step, out _);
        }
        catch (Exception fault) when (Outage.Is(fault) || Outage.IsLasting(fault))
        {
            // An outage would otherwise write the same entry every few seconds.
            if (_lastFaults.GetValueOrDefault(step) != fault.Message)
            {
                StepFailed(logger, fault, step);
            }

            _lastFaults[step] = fault.Message;
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Step} failed, and will be done later")]
    private static partial void StepFailed(ILogger logger, Exception fault, string step);
}
