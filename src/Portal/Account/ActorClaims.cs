using System.Security.Claims;

namespace Portal.Account;

/// <summary>How an <see cref="Actor"/> travels in a sign-in.</summary>
internal static class ActorClaims
{
    public const string ActingFor = "portal:acting-for";
    public const string SignIn = "portal:sign-in";
    private const string RoleClaim = "portal:role";
    private const string FirmClaim = "portal:firm";

    public static IEnumerable<Claim> For(Role role, IEnumerable<string> firms) =>
        firms.Select(firm => new Claim(FirmClaim, firm)).Append(new Claim(RoleClaim, role.ToString()));

    /// <summary>Null for someone who is not signed in.</summary>
    public static Actor? ToActor(this ClaimsPrincipal principal)
    {
        if (
            principal.Identity is not { IsAuthenticated: true, Name: { } name }
            || !Enum.TryParse<Role>(principal.FindFirstValue(RoleClaim), out var role)
        )
        {
            return null;
        }

        var firms = principal.FindAll(FirmClaim).Select(claim => claim.Value).ToList();
        var firm = firms.Find(firm => firm == principal.FindFirstValue(ActingFor)) ?? firms.FirstOrDefault("");
        return new Actor(name, role, firm, firms) { SignInId = principal.SignInId() };
    }

    /// <summary>Null for a token, and for a cookie of version 0.1.0.</summary>
    public static Guid? SignInId(this ClaimsPrincipal principal) =>
        Guid.TryParse(principal.FindFirstValue(SignIn), out var id) ? id : null;
}
