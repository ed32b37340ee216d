using Portal.Data.Access;
using Portal.Data.Storage;

namespace Portal.Data.Entry;

/// <summary>
/// Writes all the waiting changes to drafts in one transaction. With one each, a few hundred people who are keying
/// would need more commits than a disk makes, and every save would wait behind them.
/// </summary>
internal sealed class DraftWriter(Store store)
{
    private static readonly TimeSpan Gathering = TimeSpan.FromMilliseconds(20);

    private readonly Lock _turn = new();
    private List<Change>? _waiting;
    private Task<List<Change>> _writing = Task.FromResult<List<Change>>([]);

    /// <param name="draft">Null to remove it.</param>
    public async Task WriteAsync(Guid id, Actor owner, Draft? draft)
    {
        var change = new Change(id, owner, draft);
        Task<List<Change>> writing;
        lock (_turn)
        {
            if (_waiting is null)
            {
                _waiting = [];
                _writing = WriteAfterAsync(_writing);
            }

            _waiting.Add(change);
            writing = _writing;
        }

        var refused = await writing;
        if (refused.Contains(change))
        {
            throw SignIns.Ended();
        }
    }

    /// <summary>Gives the changes of those who have been signed out, which are not made.</summary>
    private static async Task<List<Change>> WriteAsync(UnitOfWork work, List<Change> changes)
    {
        var signIns = changes.Select(change => change.Owner.SignInId).OfType<Guid>().Distinct().ToArray();
        var open = await SignIns
            .Open(work.Db, work.Now)
            .Where(row => EF.Parameter(signIns).Contains(row.Id))
            .Select(row => row.Id)
            .ToListIfAnyAsync(signIns);
        var refused = changes.FindAll(change => change.Owner.SignInId is { } id && !open.Contains(id));

        var ids = changes.Select(change => change.Id).Distinct().ToArray();
        var owners = await work
            .Db.Drafts.Where(draft => EF.Parameter(ids).Contains(draft.Id))
            .Select(draft => new
            {
                draft.Id,
                draft.User,
                draft.Participant,
            })
            .ToDictionaryAsync(draft => draft.Id, draft => (draft.User, draft.Participant));
        bool IsOwn(Change change) =>
            !owners.TryGetValue(change.Id, out var owner) || owner == (change.Owner.Name, change.Owner.Firm);
        var latest = changes
            .Except(refused)
            .Where(IsOwn)
            .GroupBy(change => change.Id)
            .Select(same => same.Last())
            .ToList();

        var replaced = latest.Select(change => change.Id).ToArray();
        await work.Db.Drafts.Where(draft => EF.Parameter(replaced).Contains(draft.Id)).ExecuteDeleteAsync();
        await BulkInsert<Draft>.RunAsync(work.Db, latest.Select(change => change.Draft).OfType<Draft>());
        return refused;
    }

    private async Task<List<Change>> WriteAfterAsync(Task earlier)
    {
        await earlier.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        await Task.Delay(Gathering);
        List<Change> changes;
        lock (_turn)
        {
            changes = _waiting!;
            _waiting = null;
        }

        return await store.WriteAsync(Actor.System(), null, work => WriteAsync(work, changes));
    }

    private sealed record Change(Guid Id, Actor Owner, Draft? Draft);
}
