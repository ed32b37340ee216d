using System.Diagnostics;
using Portal.Data.Entry;
using Portal.Data.WorkItems;

namespace Portal.Shell;

/// <summary>The menu's counts, asked of the database once for all who have a firm's pages open.</summary>
internal sealed class MenuCounts(WorkQueue queue, ItemQueries items)
{
    private static readonly TimeSpan Gathering = TimeSpan.FromMilliseconds(500);

    private readonly Dictionary<(string Firm, bool Supervises), (long AskedAt, Task<Counts> Answer)> _latest = [];

    /// <param name="changedAt">A <see cref="Stopwatch"/> timestamp. An answer that was asked for later will do.</param>
    public Task<Counts> SinceAsync(Actor actor, long changedAt)
    {
        actor.Demand(Permission.Read);
        var key = (actor.Firm, actor.May(Permission.Supervise));
        lock (_latest)
        {
            var isKnown = _latest.TryGetValue(key, out var latest);
            if (!isKnown || latest.AskedAt < changedAt)
            {
                // Asked a little later, so that everyone who hears of the same changes shares the answer.
                var askedAt = Stopwatch.GetTimestamp() + (long)(Gathering.TotalSeconds * Stopwatch.Frequency);
                latest = (askedAt, Task.Run(() => CountAsync(actor)));
                _latest[key] = latest;
            }

            return latest.Answer;
        }
    }

    private async Task<Counts> CountAsync(Actor actor)
    {
        await Task.Delay(Gathering);
        var due = await queue.KeysAsync(actor, new WorkFilter());
        var unsent = await items.CountPendingAsync(actor);
        return new Counts(due.Count, unsent.Values.Sum());
    }

    public sealed record Counts(int Due, int Unsent);
}
