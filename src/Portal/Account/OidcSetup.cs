using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Identity;
using Portal.Data.Audit;
using Portal.Data.Storage;
using Portal.Hosting;

namespace Portal.Account;

/// <summary>Sign-in at the firm's identity provider, by OpenID Connect's code flow.</summary>
internal static class OidcSetup
{
    public const string Scheme = "oidc";

    public static void AddOidc(this AuthenticationBuilder authentication, OidcSettings oidc) => authentication.AddOpenIdConnect(Scheme, options =>
    {
        (options.Authority, options.ClientId, options.ClientSecret) = (oidc.Authority!.ToString(), oidc.ClientId, oidc.ClientSecret);
        (options.ResponseType, options.MapInboundClaims, options.RequireHttpsMetadata) = ("code", false, !oidc.Authority.IsLoopback);
        options.SignInScheme = IdentityConstants.ExternalScheme;
        options.Events.OnTicketReceived = async context =>
        {
            context.HandleResponse();
            var services = context.HttpContext.RequestServices;
            var user = await services.GetRequiredService<ExternalUsers>().AdmitAsync(IdentityOf(context.Principal!, oidc));
            await (user is null ? Task.CompletedTask : services.GetRequiredService<Door>().AdmitAsync(user, "the identity provider"));
            await (user is null ? SignInEndpoints.Refuse("provider") : SignInEndpoints.Onward(context.ReturnUri)).ExecuteAsync(context.HttpContext);
        };
        options.Events.OnRemoteFailure = async context =>
        {
            context.HandleResponse();
            await context.HttpContext.RequestServices.GetRequiredService<Store>()
                .AuditAsync(Actor.System(), AuditAction.SignInFailed, $"The identity provider's answer was refused ({context.Failure?.GetType().Name}).");
            await SignInEndpoints.Refuse("provider").ExecuteAsync(context.HttpContext);
        };
    });

    private static ExternalIdentity IdentityOf(ClaimsPrincipal principal, OidcSettings oidc)
    {
        string[] All(string type) => [.. principal.FindAll(type).SelectMany(claim => claim.Value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];
        var subject = principal.FindFirst("sub") is { } sub ? $"{sub.Issuer} {sub.Value}" : "";
        return new ExternalIdentity(subject, principal.FindFirstValue(oidc.NameClaim) ?? "", All(oidc.RoleClaim), All(oidc.FirmClaim));
    }
}
