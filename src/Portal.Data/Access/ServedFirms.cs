using Portal.Data.Books;
using Portal.Data.Settings;
using Portal.Data.Storage;

namespace Portal.Data.Access;

/// <summary>Removes a firm that was added by mistake.</summary>
internal sealed class ServedFirms(Store store, PortalSettings settings)
{
    public Task RemoveAsync(Actor actor, string number)
    {
        actor.Demand(Permission.Administer);
        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            if (await UseOfAsync(work.Db, number) is { } use)
            {
                throw new RefusedException($"Firm {number} cannot be removed, because {use}.");
            }

            if (await work.Db.Firms.Where(firm => firm.Number == number).ExecuteDeleteAsync() > 0)
            {
                work.AuditAdministration([number], $"Removed firm {number}.");
            }
        });
    }

    private async Task<string?> UseOfAsync(PortalDb db, string number)
    {
        var hasRecords =
            await db.Items.AnyAsync(row => row.Participant == number)
            || await db.Batches.AnyAsync(row => row.Participant == number)
            || await db.ReceivedFiles.AnyAsync(row => row.Participant == number)
            || await db.Documents.AnyAsync(row => row.Participant == number);
        if (hasRecords)
        {
            return "it has items, batches, output or documents, and those are never purged";
        }

        if (await db.BookLoads.AnyAsync(row => row.Participant == number && row.State == LoadState.Current))
        {
            return "it has books. Remove them first";
        }

        if ((await db.Users.ToListAsync()).Find(user => user.Firms.Contains(number)) is { } user)
        {
            return $"user {user.UserName} acts for it";
        }

        var tokens = await db.ApiTokens.Where(token => token.RevokedAt == null).ToListAsync();
        if (tokens.Find(token => token.Firms.Contains(number)) is { } token)
        {
            return $"token {token.Name} acts for it";
        }

        return settings.Webhooks.Exists(webhook => webhook.Firm == number)
            ? "a webhook in the settings names it"
            : null;
    }
}
