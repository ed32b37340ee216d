using System.Diagnostics;

namespace Portal.Shell;

/// <summary>Asks the database once for all the open pages that have heard of the same change.</summary>
internal sealed class SharedAnswers<TKey, TAnswer>
    where TKey : notnull
{
    private static readonly TimeSpan Gathering = TimeSpan.FromMilliseconds(500);

    private readonly Dictionary<TKey, (long AskedAt, Task<TAnswer> Answer)> _latest = [];

    /// <param name="changedAt">A <see cref="Stopwatch"/> timestamp. An answer that was asked for later will do.</param>
    public Task<TAnswer> SinceAsync(TKey key, long changedAt, Func<Task<TAnswer>> ask)
    {
        lock (_latest)
        {
            var isKnown = _latest.TryGetValue(key, out var latest);
            if (!isKnown || latest.AskedAt < changedAt)
            {
                // Asked a little later, so that everyone who hears of the same changes shares the answer.
                var askedAt = Stopwatch.GetTimestamp() + (long)(Gathering.TotalSeconds * Stopwatch.Frequency);
                latest = (askedAt, Task.Run(() => AskLaterAsync(ask)));
                _latest[key] = latest;
            }

            return latest.Answer;
        }
    }

    private static async Task<TAnswer> AskLaterAsync(Func<Task<TAnswer>> ask)
    {
        await Task.Delay(Gathering);
        return await ask();
    }
}
