using Microsoft.EntityFrameworkCore.Query;
using Portal.Data.Access;
using Portal.Data.Ledger;
using Portal.Data.Settings;
using Portal.Data.Storage;

namespace Portal.Data.Webhooks;

/// <param name="Host">Without the rest of the address, which may hold a token.</param>
internal sealed record WebhookState(string Firm, string Host, WebhookCursor Cursor, int Waiting)
{
    /// <summary>Its place in the settings, from 0.</summary>
    public int Number { get; init; }
}

/// <summary>Keeps each receiver's place in its firm's events, and lets one node at a time move it.</summary>
internal sealed class WebhookCursors(Store store, PortalSettings settings)
{
    /// <summary>Starts each new receiver after the events that there are now.</summary>
    public async Task RegisterAsync()
    {
        foreach (var receiver in settings.Webhooks)
        {
            // Under the lock by which events are added, so that none falls between.
            await store.WriteAsync(Actor.System(), WriteLock.Inbox, async work =>
            {
                if (await Of(work.Db, receiver).AnyAsync())
                {
                    return;
                }

                var last = await EventsOf(work.Db, receiver).MaxAsync(row => (long?)row.Id) ?? 0;
                work.Db.Add(
                    new WebhookCursor
                    {
                        Id = receiver.Id,
                        LastEventId = last,
                        DueAt = work.Now,
                    }
                );
                work.AuditAdministration([receiver.Firm!], $"Began to send events to {receiver.Address!.Authority}.");
            });
        }
    }

    public async Task<List<WebhookState>> ListAsync(Actor actor)
    {
        actor.Demand(Permission.Administer);
        await using var db = store.Open();
        var states = new List<WebhookState>();
        foreach (var receiver in settings.Webhooks)
        {
            var cursor = await Of(db, receiver).SingleAsync();
            var waiting = await EventsOf(db, receiver).CountAsync(row => row.Id > cursor.LastEventId);
            states.Add(
                new WebhookState(receiver.Firm!, receiver.Address!.Authority, cursor, waiting) { Number = states.Count }
            );
        }

        return states;
    }

    /// <summary>Has a receiver tried now, from the first event that it has not taken.</summary>
    public Task TurnOnAsync(Actor actor, WebhookState shown)
    {
        actor.Demand(Permission.Administer);
        return store.WriteAsync(actor, WriteLock.Inbox, async work =>
        {
            await work
                .Db.WebhookCursors.Where(row => row.Id == shown.Cursor.Id && row.Claim == null)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(row => row.IsDisabled, false).SetProperty(row => row.DueAt, work.Now)
                );
            work.AuditAdministration([shown.Firm], $"Turned the webhook at {shown.Host} on again.");
        });
    }

    public async Task<int> CountFailingAsync()
    {
        var ids = settings.Webhooks.Select(receiver => receiver.Id).ToArray();
        return ids.Length == 0
            ? 0
            : await store.ReadAsync(db =>
                db.WebhookCursors.CountAsync(row => EF.Parameter(ids).Contains(row.Id) && row.Failures > 0)
            );
    }

    /// <summary>Null unless an event waits, its time has come, and no other node is sending.</summary>
    public async Task<WebhookCursor?> TryClaimAsync(WebhookSettings receiver)
    {
        var now = store.Now;
        var isDue = await store.ReadAsync(db =>
            Of(db, receiver)
                .AnyAsync(cursor =>
                    cursor.DueAt <= now
                    && !cursor.IsDisabled
                    && db.Postings.Any(row => row.Participant == receiver.Firm && row.Id > cursor.LastEventId)
                )
        );
        if (!isDue)
        {
            return null;
        }

        var claim = Guid.NewGuid();
        return await store.WriteAsync(Actor.System(), null, async work =>
        {
            var until = work.Now + settings.Outbox.Lease;
            await Of(work.Db, receiver)
                .Where(row => row.DueAt <= now && !row.IsDisabled)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(row => row.Claim, claim).SetProperty(row => row.DueAt, until)
                );
            return await Of(work.Db, receiver).SingleOrDefaultAsync(row => row.Claim == claim);
        });
    }

    /// <summary>False, as from the methods below, if another node has taken over.</summary>
    public Task<bool> RenewAsync(WebhookCursor claimed)
    {
        var until = store.Now + settings.Outbox.Lease;
        return UpdateAsync(claimed, set => set.SetProperty(row => row.DueAt, until));
    }

    public Task<bool> AdvanceAsync(WebhookCursor claimed, long eventId)
    {
        claimed.Failures = 0;
        return UpdateAsync(claimed, set =>
            set.SetProperty(row => row.LastEventId, eventId)
                .SetProperty(row => row.Failures, 0)
                .SetProperty(row => row.FailingSince, (DateTime?)null)
                .SetProperty(row => row.Fault, "")
        );
    }

    public Task<bool> FailAsync(WebhookCursor claimed, string fault, TimeSpan retryIn, bool disables = false)
    {
        var now = store.Now;
        var retryAt = now + retryIn;
        fault = MessageText.Within(fault, WebhookCursor.LongestFault);
        return UpdateAsync(claimed, set =>
            set.SetProperty(row => row.Claim, (Guid?)null)
                .SetProperty(row => row.DueAt, retryAt)
                .SetProperty(row => row.IsDisabled, disables)
                .SetProperty(row => row.Failures, row => row.Failures + 1)
                .SetProperty(row => row.FailingSince, row => row.FailingSince ?? now)
                .SetProperty(row => row.Fault, fault)
        );
    }

    public Task<bool> ReleaseAsync(WebhookCursor claimed)
    {
        var now = store.Now;
        return UpdateAsync(claimed, set =>
            set.SetProperty(row => row.Claim, (Guid?)null).SetProperty(row => row.DueAt, now)
        );
    }

    private static IQueryable<WebhookCursor> Of(PortalDb db, WebhookSettings receiver) =>
        db.WebhookCursors.Where(row => row.Id == receiver.Id);

    private static IQueryable<Posting> EventsOf(PortalDb db, WebhookSettings receiver) =>
        db.Postings.Where(row => row.Participant == receiver.Firm);

    private async Task<bool> UpdateAsync(WebhookCursor claimed, Action<UpdateSettersBuilder<WebhookCursor>> change) =>
        await store.WriteAsync(Actor.System(), null, work =>
            work.Db.WebhookCursors.Where(row => row.Id == claimed.Id && row.Claim == claimed.Claim)
                .ExecuteUpdateAsync(change)
        ) == 1;
}
