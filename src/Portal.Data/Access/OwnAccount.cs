using Microsoft.AspNetCore.Identity;
using Portal.Data.Audit;
using Portal.Data.Storage;

namespace Portal.Data.Access;

/// <summary>
/// What anyone may do with their own account. Each change of a credential needs the present password.
/// </summary>
internal sealed class OwnAccount(
    Store store,
    Encryptor encryptor,
    SecondFactors factors,
    IPasswordHasher<PortalUser> hasher
)
{
    public Task<PortalUser> GetAsync(Actor actor) => store.ReadAsync(db => FindAsync(db.Users, actor));

    public Task<List<SignIn>> SignInsAsync(Actor actor) =>
        store.ReadAsync(async db =>
        {
            var user = await FindAsync(db.Users, actor);
            return await SignIns
                .Open(db, store.Now)
                .Where(row => row.UserId == user.Id)
                .OrderBy(row => row.StartedAt)
                .ToListAsync();
        });

    public Task EndSignInAsync(Actor actor, Guid id) => store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var user = await FindAsync(work.Db.Users, actor);
            if (
                await SignIns.EndAsync(work.Db, work.Db.SignIns.Where(row => row.UserId == user.Id && row.Id == id))
                == 1
            )
            {
                work.Audit(AuditAction.SignOut, "Ended another of their sign-ins.");
            }
        });

    /// <summary>Why that cannot be the user's next password, or null.</summary>
    public PasswordFault? FaultOf(PortalUser user, string password, string again)
    {
        if (password != again)
        {
            return PasswordFault.Differs;
        }

        return IsPassword(user, password) ? PasswordFault.Unchanged : PasswordRules.FaultOf(password, user.UserName!);
    }

    public Task ChangePasswordAsync(Actor actor, string present, string password, string again) =>
        ChangeAsync(actor, present, "Changed their password.", user => SetPassword(user, password, again));

    /// <summary>
    /// Replaces a password that an administrator set, for a user who has just proved it. Gives the user.
    /// </summary>
    public Task<PortalUser> ChooseFirstPasswordAsync(PortalUser proved, string password) =>
        ChangeAsync(proved.ToActor(), proved, "Chose their own password.", user =>
            SetPassword(user, password, password)
        );

    /// <param name="code">From the new app, to prove that it has the key.</param>
    public Task ReplaceAuthenticatorAsync(Actor actor, string present, string key, string code) =>
        ChangeAsync(actor, present, "Set up a new authenticator.", user =>
        {
            user.LastCodeStep = factors.StepOf(key, code)
                ?? throw new RefusedException("That code is not the new app's.");
            user.AuthenticatorKey = encryptor.SealText(key);
            user.TwoFactorEnabled = true;
        });

    public async Task<List<string>> IssueRecoveryCodesAsync(Actor actor, string present)
    {
        List<string> codes = [];
        await ChangeAsync(actor, present, "Made new recovery codes.", user => codes = factors.IssueRecoveryCodes(user));
        return codes;
    }

    private static async Task<PortalUser> FindAsync(IQueryable<PortalUser> users, Actor actor) =>
        await users.SingleOrDefaultAsync(user => user.UserName == actor.Name)
        ?? throw new NotFoundException("Your account");

    private bool IsPassword(PortalUser user, string typed) =>
        user.PasswordHash is { } hash
        && hasher.VerifyHashedPassword(user, hash, typed) != PasswordVerificationResult.Failed;

    private void SetPassword(PortalUser user, string password, string again)
    {
        if (FaultOf(user, password, again) is { } fault)
        {
            throw new RefusedException(PasswordRules.Describe(fault));
        }

        user.PasswordHash = hasher.HashPassword(user, password);
        user.HasOwnPassword = true;
    }

    private async Task ChangeAsync(Actor actor, string present, string detail, Action<PortalUser> change)
    {
        if (present == "")
        {
            throw new RefusedException("Give your password first.");
        }

        var user = await GetAsync(actor);
        if (!IsPassword(user, present))
        {
            await CountWrongPasswordAsync(actor);
            throw new RefusedException("That is not your password. Nothing was changed.");
        }

        await ChangeAsync(actor, user, detail, change);
    }

    // Whoever may have had the old credential is signed out. This sign-in stays.
    private Task<PortalUser> ChangeAsync(Actor actor, PortalUser proved, string detail, Action<PortalUser> change) =>
        store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var user = await FindAsync(work.Db.Users.AsTracking(), actor);
            if (user.SecurityStamp != proved.SecurityStamp)
            {
                throw new RefusedException("Your account has just been changed. Try again.");
            }

            change(user);
            user.AccessFailedCount = 0;
            user.NoteChanged();
            await SignIns.EndAsync(
                work.Db,
                work.Db.SignIns.Where(row => row.UserId == user.Id && row.Id != actor.SignInId)
            );
            work.AuditAdministration(user.Firms, detail);
            return user;
        });

    // An unattended screen must not be a place to guess without limit.
    private Task CountWrongPasswordAsync(Actor actor) => store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var user = await FindAsync(work.Db.Users.AsTracking(), actor);
            user.AccessFailedCount++;
            work.Audit(AuditAction.SignInFailed, "Wrong password under My Account.");
            if (user.AccessFailedCount >= Users.MostWrongTries)
            {
                user.AccessFailedCount = 0;
                user.LockoutEnd = new DateTimeOffset(work.Now + Users.Lockout, TimeSpan.Zero);
                await SignIns.EndAsync(work.Db, work.Db.SignIns.Where(row => row.UserId == user.Id));
            }
        });
}
