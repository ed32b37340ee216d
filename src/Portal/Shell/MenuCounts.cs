using System.Diagnostics;
using Portal.Data.Entry;
using Portal.Data.WorkItems;

namespace Portal.Shell;

/// <summary>The menu's counts, asked of the database once for all who have a firm's pages open.</summary>
internal sealed class MenuCounts(WorkQueue queue, ItemQueries items)
{
    private readonly SharedAnswers<(string Firm, bool Supervises), Counts> _answers = new();

    /// <param name="changedAt">A <see cref="Stopwatch"/> timestamp. An answer that was asked for later will do.</param>
    public Task<Counts> SinceAsync(Actor actor, long changedAt)
    {
        actor.Demand(Permission.Read);
        var key = (actor.Firm, actor.May(Permission.Supervise));
        return _answers.SinceAsync(key, changedAt, () => CountAsync(actor));
    }

    private async Task<Counts> CountAsync(Actor actor)
    {
        var due = await queue.KeysAsync(actor, new WorkFilter());
        var unsent = await items.CountPendingAsync(actor);
        return new Counts(due.Count, unsent.Values.Sum());
    }

    public sealed record Counts(int Due, int Unsent);
}
