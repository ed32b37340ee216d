using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Identity;
using Portal.Data.Audit;
using Portal.Data.Storage;
using Portal.Hosting;

namespace Portal.Account;

/// <summary>
/// The steps of a sign-in after the password: the authenticator code, a password of the user's own, and the cookie.
/// </summary>
internal sealed class Door(
    SignInManager<PortalUser> signIn, Store store, SignIns signIns, SecondFactors factors, HostSettings settings)
{
    public const string CodePath = "/sign-in/code";
    public const string NewPasswordPath = "/sign-in/new-password";

    private UserManager<PortalUser> Manager => signIn.UserManager;

    /// <summary>Sets the cookie and leads on. The sign-in is stored and audited first.</summary>
    public async Task<IResult> AdmitAsync(PortalUser user, string method, string? returnUrl, string? idToken = null)
    {
        var context = signIn.Context;
        if (context.User.ToActor() is { } earlier)
        {
            // Its cookie is about to be replaced, and its open tabs must not outlive it.
            await signIns.SignOutAsync(earlier, wasIdle: false);
        }

        var address = $"{context.Connection.RemoteIpAddress}";
        if (await signIns.StartAsync(user, method, address, settings.SignInLifetime, idToken) is not { } id)
        {
            return SignInEndpoints.Refuse("refused", returnUrl);
        }

        await context.SignOutAsync(IdentityConstants.TwoFactorUserIdScheme);
        await signIn.SignInWithClaimsAsync(user, isPersistent: false, [new Claim(ActorClaims.SignIn, id.ToString())]);
        return SignInEndpoints.Onward(returnUrl);
    }

    public async Task<IResult> AfterPasswordAsync(PortalUser user, string? returnUrl)
    {
        if (settings.IsSandbox)
        {
            return await AfterProofAsync(user, "password", returnUrl);
        }

        // Until a code has proved it, each try gets a new key, so that nobody who saw an earlier one shares it.
        if (!user.TwoFactorEnabled)
        {
            user.LastCodeStep = 0;
            await Manager.ResetAuthenticatorKeyAsync(user);
        }

        return await RememberAsync(user, method: "", CodePath, returnUrl);
    }

    public async Task<IResult> AfterCodeAsync(string typed, string? returnUrl)
    {
        var refusal = SignInEndpoints.Refuse("code", returnUrl, CodePath);
        if (await WaitingAsync() is not { Method: "", User: var user })
        {
            return refusal;
        }

        var isAppCode = factors.TakeCode(user, typed);
        if (!isAppCode && !factors.TakeRecoveryCode(user, typed))
        {
            await Manager.AccessFailedAsync(user);
            await store.AuditAsync(user.ToActor(), AuditAction.SignInFailed, "Wrong authenticator code.");
            return refusal;
        }

        // Of two requests with one code, the second finds the row changed.
        user.TwoFactorEnabled = true;
        user.AccessFailedCount = 0;
        var method = isAppCode ? "password and code" : "password and recovery code";
        return (await Manager.UpdateAsync(user)).Succeeded ? await AfterProofAsync(user, method, returnUrl) : refusal;
    }

    /// <summary>Whoever is half way through signing in, unless the account has changed since.</summary>
    public async Task<HalfSignIn?> WaitingAsync()
    {
        var half = (await signIn.Context.AuthenticateAsync(IdentityConstants.TwoFactorUserIdScheme)).Principal;
        if (half?.Identity?.Name is not { } id || await Manager.FindByIdAsync(id) is not { IsDisabled: false } user)
        {
            return null;
        }

        var isUnchanged = user.SecurityStamp == half.FindFirstValue(ClaimTypes.Version);
        return isUnchanged && !await Manager.IsLockedOutAsync(user)
            ? new HalfSignIn(user, half.FindFirstValue(ClaimTypes.AuthenticationMethod) ?? "")
            : null;
    }

    /// <summary>The key to put in an app; null once the user has done so.</summary>
    public async Task<string?> NewKeyAsync(PortalUser user) =>
        user.TwoFactorEnabled ? null : await Manager.GetAuthenticatorKeyAsync(user);

    private Task<IResult> AfterProofAsync(PortalUser user, string method, string? returnUrl) => user.HasOwnPassword
        ? AdmitAsync(user, method, returnUrl)
        : RememberAsync(user, method, NewPasswordPath, returnUrl);

    // For a few minutes.
    private async Task<IResult> RememberAsync(PortalUser user, string method, string nextPage, string? returnUrl)
    {
        var scheme = IdentityConstants.TwoFactorUserIdScheme;
        Claim[] claims =
        [
            new(ClaimTypes.Name, user.Id),
            new(ClaimTypes.Version, user.SecurityStamp!),
            new(ClaimTypes.AuthenticationMethod, method),
        ];
        await signIn.Context.SignInAsync(scheme, new ClaimsPrincipal(new ClaimsIdentity(claims, scheme)));
        return Results.LocalRedirect(nextPage + QueryString.Create("returnUrl", returnUrl ?? "/"));
    }
}

/// <param name="Method">How the user has proved who they are; blank while the code is still to come.</param>
internal sealed record HalfSignIn(PortalUser User, string Method);
