using Portal.Data.Storage;

namespace Portal.Data.Access;

/// <param name="Request">All that was asked, in a form that is the same whenever the request is.</param>
internal sealed record RequestKey(long TokenId, string Key, string Request);

/// <summary>What a request made, and where that can be read.</summary>
internal sealed record CreatedResource(string Location, string Body, bool IsRepeat = false);

internal sealed class KeyReusedException()
    : RefusedException("This key was used for a different request. Give each request a key of its own.");

/// <summary>Makes a request that is repeated, at once or years later, on any node, take effect once.</summary>
internal sealed class Idempotency(Store store, Encryptor encryptor)
{
    /// <param name="create">
    /// Must call what it is given inside its transaction, under the entry lock, so that the key and what it made commit
    /// together. A refused request keeps no key, and can be mended and sent under the same one.
    /// </param>
    public async Task<CreatedResource> OnceAsync(
        RequestKey? key,
        Func<Func<UnitOfWork, CreatedResource, Task>, Task> create
    )
    {
        if (await store.ReadAsync(db => EarlierAsync(db, key)) is { } earlier)
        {
            return earlier;
        }

        try
        {
            CreatedResource? made = null;
            await create(
                (work, created) =>
                {
                    made = created;
                    return KeepAsync(work, key, created);
                }
            );
            return made ?? throw new InvalidOperationException("The operation did not report what it made.");
        }
        catch (RefusedException)
        {
            // A twin may have committed since the first look, and taken the key or the items.
            if (await store.ReadAsync(db => EarlierAsync(db, key)) is { } twin)
            {
                return twin;
            }

            throw;
        }
    }

    private async Task KeepAsync(UnitOfWork work, RequestKey? key, CreatedResource created)
    {
        if (key is null)
        {
            return;
        }

        if (await EarlierAsync(work.Db, key) is not null)
        {
            throw new RefusedException("The same request has just been carried out.");
        }

        work.Db.Add(
            new IdempotencyRecord
            {
                TokenId = key.TokenId,
                KeyHash = encryptor.Sign(key.Key),
                RequestHash = encryptor.Sign(key.Request),
                Location = created.Location,
                Body = encryptor.SealText(created.Body),
                At = work.Now,
            }
        );
    }

    private async Task<CreatedResource?> EarlierAsync(PortalDb db, RequestKey? key)
    {
        if (key is null)
        {
            return null;
        }

        var hash = encryptor.Sign(key.Key);
        return await db.IdempotencyRecords.SingleOrDefaultAsync(row =>
            row.TokenId == key.TokenId && row.KeyHash == hash
        ) switch
        {
            null => null,
            var kept when kept.RequestHash == encryptor.Sign(key.Request) => new CreatedResource(
                kept.Location,
                encryptor.OpenText(kept.Body),
                IsRepeat: true
            ),
            _ => throw new KeyReusedException(),
        };
    }
}
