using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Identity;

namespace Portal.Account;

/// <summary>A sign-in that has passed the password, and waits for a code or a new password.</summary>
/// <param name="Method">How the user has proved who they are; blank while the code is still to come.</param>
internal sealed record PendingSignIn(PortalUser User, string Method)
{
    public bool AwaitsCode => Method == "";
}

/// <summary>Remembers, in a cookie that lasts a few minutes, who is half way through signing in.</summary>
internal sealed class PendingSignIns(SignInManager<PortalUser> signIn)
{
    private static string Scheme => IdentityConstants.TwoFactorUserIdScheme;

    public Task RememberAsync(PendingSignIn pending)
    {
        Claim[] claims =
        [
            new(ClaimTypes.Name, pending.User.Id),
            new(ClaimTypes.Version, pending.User.SecurityStamp!),
            new(ClaimTypes.AuthenticationMethod, pending.Method),
        ];
        var identity = new ClaimsIdentity(claims, Scheme);
        return signIn.Context.SignInAsync(Scheme, new ClaimsPrincipal(identity));
    }

    /// <summary>Null if there is none, or if the account has been changed or locked since.</summary>
    public async Task<PendingSignIn?> FindAsync()
    {
        var cookie = await signIn.Context.AuthenticateAsync(Scheme);
        if (cookie.Principal is not { Identity.Name: { } id } principal)
        {
            return null;
        }

        var user = await signIn.UserManager.FindByIdAsync(id);
        if (user is null || user.IsDisabled || user.SecurityStamp != principal.FindFirstValue(ClaimTypes.Version))
        {
            return null;
        }

        if (await signIn.UserManager.IsLockedOutAsync(user))
        {
            return null;
        }

        return new PendingSignIn(user, principal.FindFirstValue(ClaimTypes.AuthenticationMethod) ?? "");
    }

    public Task ForgetAsync() => signIn.Context.SignOutAsync(Scheme);
}
