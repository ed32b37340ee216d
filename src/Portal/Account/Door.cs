using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Identity;
using Portal.Data.Audit;
using Portal.Data.Storage;

namespace Portal.Account;

/// <summary>The last steps of every sign-in: the authenticator code, where one is needed, and the cookie.</summary>
internal sealed class Door(SignInManager<PortalUser> signIn, Store store, Users users)
{
    public const string CodePath = "/sign-in/code";

    private UserManager<PortalUser> Manager => signIn.UserManager;

    /// <summary>Audited first, so that nobody is signed in unrecorded.</summary>
    public async Task AdmitAsync(PortalUser user, string how)
    {
        await store.AuditAsync(user.ToActor(), AuditAction.SignIn, $"By {how}, from {signIn.Context.Connection.RemoteIpAddress}.");
        await users.NoteActiveAsync(user.UserName!);
        await signIn.SignInAsync(user, isPersistent: false);
    }

    /// <summary>Remembers for a few minutes that the password was right.</summary>
    public async Task AskForCodeAsync(PortalUser user)
    {
        // Until a code has proved it, each try gets a new key, so that nobody who saw an earlier one shares it.
        if (!user.TwoFactorEnabled)
        {
            await Manager.ResetAuthenticatorKeyAsync(user);
        }

        Claim[] claims = [new(ClaimTypes.Name, user.Id), new(ClaimTypes.Version, user.SecurityStamp!)];
        await signIn.Context.SignInAsync(IdentityConstants.TwoFactorUserIdScheme, new ClaimsPrincipal(new ClaimsIdentity(claims, IdentityConstants.TwoFactorUserIdScheme)));
    }

    /// <summary>Whoever has just given their password, unless the account has changed since.</summary>
    public async Task<PortalUser?> WaitingAsync() =>
        (await signIn.Context.AuthenticateAsync(IdentityConstants.TwoFactorUserIdScheme)).Principal is { Identity.Name: { } id } half
        && await Manager.FindByIdAsync(id) is { IsDisabled: false } user && user.SecurityStamp == half.FindFirstValue(ClaimTypes.Version) && !await Manager.IsLockedOutAsync(user) ? user : null;

    /// <summary>The key to put in an app; null once the user has done so.</summary>
    public async Task<string?> NewKeyAsync(PortalUser user) => user.TwoFactorEnabled ? null : await Manager.GetAuthenticatorKeyAsync(user);

    public async Task<bool> TakeCodeAsync(PortalUser user, string typed)
    {
        var code = typed.Replace(" ", "", StringComparison.Ordinal);
        if (code.Length != 6 || !code.All(char.IsAsciiDigit) || code == user.LastCode || !await Manager.VerifyTwoFactorTokenAsync(user, TokenOptions.DefaultAuthenticatorProvider, code))
        {
            await Manager.AccessFailedAsync(user);
            await store.AuditAsync(user.ToActor(), AuditAction.SignInFailed, "Wrong authenticator code.");
            return false;
        }

        // Of two requests with one code, the second finds the row changed.
        (user.LastCode, user.TwoFactorEnabled, user.AccessFailedCount) = (code, true, 0);
        if (!(await Manager.UpdateAsync(user)).Succeeded)
        {
            return false;
        }

        await signIn.Context.SignOutAsync(IdentityConstants.TwoFactorUserIdScheme);
        await AdmitAsync(user, "password and code");
        return true;
    }
}
