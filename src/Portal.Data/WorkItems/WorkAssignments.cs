using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Storage;

namespace Portal.Data.WorkItems;

/// <summary>Who has which row of the work queue.</summary>
internal sealed class WorkAssignments(Store store, WorkQueue queue)
{
    /// <summary>Takes the row, or gives it up if it is one's own. It is refused if someone took it unseen.</summary>
    public Task ToggleAsync(Actor actor, WorkRow row)
    {
        actor.Demand(Permission.Enter);
        return ChangeAsync(actor, [row.Key], row.TakenBy == actor.Name ? null : actor.Name, (_, holders) =>
        {
            if (holders.GetValueOrDefault(row.Key) is { } holder && holder != row.TakenBy && holder != actor.Name)
            {
                throw new RefusedException($"{holder} has just taken it.");
            }
        });
    }

    /// <param name="user">Null leaves the rows with nobody.</param>
    public async Task AssignAsync(Actor actor, IReadOnlyCollection<string> keys, string? user)
    {
        actor.Demand(Permission.Supervise);
        if (user is not null && !(await PeopleAsync(actor)).Contains(user))
        {
            throw new RefusedException($"That is not an operator or a supervisor of firm {actor.Firm}.");
        }

        var detail = $"Assigned {MessageText.Count(keys.Count, "row")} of the work queue to {user ?? "nobody"}.";
        await ChangeAsync(actor, keys, user, (work, _) => work.Audit(AuditAction.Note, detail));
    }

    /// <summary>Those who can work the firm's queue.</summary>
    public async Task<List<string>> PeopleAsync(Actor actor)
    {
        actor.Demand(Permission.Read);
        var users = await store.ReadAsync(db =>
            db.Users.Where(user => !user.IsDisabled && (user.Role == Role.Operator || user.Role == Role.Supervisor))
                .Select(user => new { user.UserName, user.Firms })
                .ToListAsync()
        );
        return
        [
            .. users
                .Where(user => user.Firms.Contains(actor.Firm))
                .Select(user => user.UserName!)
                .Order(StringComparer.Ordinal),
        ];
    }

    /// <param name="first">Runs in the transaction, and is given who has each row.</param>
    private async Task ChangeAsync(
        Actor actor,
        IReadOnlyCollection<string> keys,
        string? user,
        Action<UnitOfWork, Dictionary<string, string>> first
    )
    {
        // Claims on transfers that have left the queue go now, so that the table stays as small as the queue.
        var before = await store.ReadAsync(db => WorkItemClaim.HoldersAsync(db, actor.Firm));
        var open = await queue.KeysAsync(actor, new WorkFilter());
        var ended = before
            .Keys.Where(key => key.StartsWith(WorkItem.KeyOfTransfer(""), StringComparison.Ordinal))
            .Except(open);
        var replaced = ended.Concat(keys).ToHashSet();
        await store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            first(work, await WorkItemClaim.HoldersAsync(work.Db, actor.Firm));
            var own = work.Db.WorkItemClaims.Where(claim => claim.Participant == actor.Firm);
            var claims = await own.ToListAsync();
            var stale = claims.Where(claim => replaced.Contains(claim.RowKey)).Select(claim => claim.Key).ToArray();
            await own.Where(claim => EF.Parameter(stale).Contains(claim.Key)).ExecuteDeleteAsync();
            if (user is not null)
            {
                work.Db.AddRange(
                    keys.Select(key => new WorkItemClaim
                    {
                        Participant = actor.Firm,
                        Key = key,
                        User = user,
                    })
                );
            }
        });
    }
}
