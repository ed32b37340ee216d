using System.Security.Claims;
using Microsoft.AspNetCore.Identity;
using Portal.Data.Audit;
using Portal.Data.Storage;
using Portal.Hosting;

namespace Portal.Account;

/// <summary>
/// The steps of a sign-in after the password: the authenticator code, a password of the user's own, and the cookie.
/// </summary>
internal sealed class SignInService(
    SignInManager<PortalUser> signIn,
    Store store,
    SignIns signIns,
    PendingSignIns pending,
    SecondFactors factors,
    HostSettings settings
)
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
        var started = await signIns.StartAsync(user, method, address, settings.SignInLifetime, idToken);
        if (started is not { } id)
        {
            return SignInEndpoints.Refuse("refused", returnUrl);
        }

        await pending.ForgetAsync();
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
        if (await pending.FindAsync() is not { AwaitsCode: true, User: var user })
        {
            return refusal;
        }

        var isAppCode = factors.TakeCode(user, typed);
        var isRightCode = isAppCode || factors.TakeRecoveryCode(user, typed);
        if (!isRightCode)
        {
            await Manager.AccessFailedAsync(user);
            await store.AuditAsync(user.ToActor(), AuditAction.SignInFailed, "Wrong authenticator code.");
            return refusal;
        }

        // Of two requests with one code, the second finds the row changed.
        user.TwoFactorEnabled = true;
        user.AccessFailedCount = 0;
        var method = isAppCode ? "password and code" : "password and recovery code";
        var update = await Manager.UpdateAsync(user);
        return update.Succeeded ? await AfterProofAsync(user, method, returnUrl) : refusal;
    }

    /// <summary>The key to put in an app; null once the user has done so.</summary>
    public async Task<string?> NewKeyAsync(PortalUser user) =>
        user.TwoFactorEnabled ? null : await Manager.GetAuthenticatorKeyAsync(user);

    private Task<IResult> AfterProofAsync(PortalUser user, string method, string? returnUrl) =>
        user.HasOwnPassword
            ? AdmitAsync(user, method, returnUrl)
            : RememberAsync(user, method, NewPasswordPath, returnUrl);

    private async Task<IResult> RememberAsync(PortalUser user, string method, string nextPage, string? returnUrl)
    {
        await pending.RememberAsync(new PendingSignIn(user, method));
        return Results.LocalRedirect(nextPage + QueryString.Create("returnUrl", returnUrl ?? "/"));
    }
}
