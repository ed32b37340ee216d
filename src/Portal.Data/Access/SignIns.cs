using Portal.Data.Audit;
using Portal.Data.Storage;

namespace Portal.Data.Access;

/// <summary>Starts, prolongs and ends sign-ins.</summary>
internal sealed class SignIns(Store store, Encryptor encryptor)
{
    public static IQueryable<SignIn> Open(PortalDb db, DateTime now) =>
        db.SignIns.Where(row => row.ExpiresAt > now && db.Users.Any(user => user.Id == row.UserId && !user.IsDisabled));

    public static AccessDeniedException Ended() => new("You have been signed out, so nothing was done. Sign in again.");

    /// <summary>Ends them in the caller's transaction, and has every node close their pages.</summary>
    public static async Task<int> EndAsync(PortalDb db, IQueryable<SignIn> signIns)
    {
        await WriteLock.TakeAsync(db, WriteLock.Access);
        return await signIns.ExecuteDeleteAsync();
    }

    /// <summary>Null if the account has changed since the user gave their password.</summary>
    public Task<Guid?> StartAsync(PortalUser user, string method, string address, TimeSpan lifetime, string? idToken) =>
        store.WriteAsync(user.ToActor(), WriteLock.Entry, async work =>
        {
            var unchanged = await work
                .Db.Users.Where(row => row.Id == user.Id && row.SecurityStamp == user.SecurityStamp)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.ActiveAt, work.Now));
            if (unchanged != 1)
            {
                return (Guid?)null;
            }

            await work.Db.SignIns.Where(row => row.UserId == user.Id && row.ExpiresAt < work.Now).ExecuteDeleteAsync();
            var signIn = new SignIn
            {
                Id = Guid.NewGuid(),
                UserId = user.Id,
                Method = method,
                Address = address,
                StartedAt = work.Now,
                ActiveAt = work.Now,
                ExpiresAt = work.Now + lifetime,
                IdToken = idToken is null ? null : encryptor.SealText(idToken),
            };
            work.Db.Add(signIn);
            work.Audit(AuditAction.SignIn, $"By {method}, from {address}.");
            return signIn.Id;
        });

    public Task<bool> IsOpenAsync(Guid id) => store.ReadAsync(db => Open(db, store.Now).AnyAsync(row => row.Id == id));

    public Task ProlongAsync(Guid id, TimeSpan lifetime)
    {
        var now = store.Now;
        var until = now + lifetime;
        return store.WriteAsync(Actor.System(), null, work =>
            work.Db.SignIns.Where(row => row.Id == id && row.ExpiresAt > now)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(row => row.ActiveAt, now).SetProperty(row => row.ExpiresAt, until)
                )
        );
    }

    /// <summary>Gives the identity provider's token, if the sign-in came from there.</summary>
    public Task<string?> SignOutAsync(Actor actor, bool wasIdle) =>
        store.WriteAsync(actor with { SignInId = null }, WriteLock.Access, async work =>
        {
            var own = work.Db.SignIns.Where(row => row.Id == actor.SignInId);
            var idToken = await own.Select(row => row.IdToken).SingleOrDefaultAsync();
            if (await own.ExecuteDeleteAsync() == 1)
            {
                work.Audit(AuditAction.SignOut, wasIdle ? "Idle." : "Signed out.");
            }

            return idToken is null ? null : encryptor.OpenText(idToken);
        });
}
