using System.Security.Claims;

namespace Portal.Account;

/// <summary>How an <see cref="Actor"/> travels in a sign-in.</summary>
internal static class ActorClaims
{
    public const string ActingFor = "portal:acting-for";
    private const string RoleClaim = "portal:role";
    private const string FirmClaim = "portal:firm";

    public static IEnumerable<Claim> For(Role role, IEnumerable<string> firms) => firms.Select(firm => new Claim(FirmClaim, firm)).Append(new Claim(RoleClaim, role.ToString()));

    /// <summary>Null for someone who is not signed in.</summary>
    public static Actor? ToActor(this ClaimsPrincipal principal)
    {
        if (principal.Identity is not { IsAuthenticated: true, Name: { } name } || !Enum.TryParse<Role>(principal.FindFirstValue(RoleClaim), out var role))
        {
            return null;
        }

        var firms = principal.FindAll(FirmClaim).Select(claim => claim.Value).ToList();
        return new Actor(name, role, firms.Find(firm => firm == principal.FindFirstValue(ActingFor)) ?? firms.FirstOrDefault(""), firms);
    }

    public static Actor ToActor(this PortalUser user) => new(user.UserName!, user.Role, user.Firms.FirstOrDefault(""), user.Firms);
}
