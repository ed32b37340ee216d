using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Portal.Data.Audit;
using Portal.Data.Storage;
using Portal.Hosting;

namespace Portal.Account;

/// <summary>Sign-in at the firm's identity provider, by OpenID Connect's code flow.</summary>
internal static class OidcSetup
{
    private const string Scheme = "oidc";

    // Time to finish at the provider, and some for its clock.
    private static readonly TimeSpan OldestSignIn = TimeSpan.FromMinutes(10);

    public static void AddOidc(this AuthenticationBuilder authentication, OidcSettings oidc) =>
        authentication.AddOpenIdConnect(Scheme, options =>
        {
            options.Authority = oidc.Authority!.ToString();
            options.ClientId = oidc.ClientId;
            options.ClientSecret = oidc.ClientSecret;
            options.ResponseType = OpenIdConnectResponseType.Code;
            options.MapInboundClaims = false;
            options.RequireHttpsMetadata = !oidc.Authority.IsLoopback;
            options.SignInScheme = IdentityConstants.ExternalScheme;
            options.BackchannelTimeout = TimeSpan.FromSeconds(15);
            options.SaveTokens = true;
            oidc.Scopes.ForEach(options.Scope.Add);

            // The provider's own session must not let in whoever sits down at an unattended screen.
            options.Prompt = OpenIdConnectPrompt.Login;
            options.MaxAge = TimeSpan.Zero;

            options.Events.OnTokenValidated = context => UserInfo.CompleteAsync(context, oidc);
            options.Events.OnTicketReceived = context => AdmitAsync(context, oidc);
            options.Events.OnRemoteFailure = async context =>
            {
                context.HandleResponse();
                var cause = $"The identity provider's answer was refused ({context.Failure?.GetType().Name}).";
                var problem = context.Failure is HttpRequestException or TaskCanceledException
                    ? "unreachable"
                    : "provider";
                var refusal = await RefuseAsync(context.HttpContext, problem, cause);
                await refusal.ExecuteAsync(context.HttpContext);
            };
            options.Events.OnRedirectToIdentityProviderForSignOut = context =>
            {
                context.ProtocolMessage.IdTokenHint = context.Properties.GetParameter<string>(
                    OpenIdConnectParameterNames.IdTokenHint
                );
                return Task.CompletedTask;
            };
        });

    public static async Task<IResult> ChallengeAsync(
        [FromForm] string? returnUrl,
        HttpContext context,
        HostSettings settings
    )
    {
        if (settings.SignIn.Oidc.Authority is null)
        {
            return SignInEndpoints.Refuse("refused");
        }

        try
        {
            await context.ChallengeAsync(Scheme, new() { RedirectUri = returnUrl is null or "" ? "/" : returnUrl });
            return Results.Empty;
        }
        catch (Exception fault) when (IsOutage(fault))
        {
            var cause = $"The identity provider could not be reached: {fault.GetBaseException().Message}";
            return await RefuseAsync(context, "unreachable", MessageText.Within(cause, 300));
        }
    }

    /// <summary>Sends the browser to the provider's sign-out. False if it has none, or cannot be reached.</summary>
    public static async Task<bool> TrySignOutAsync(HttpContext context, string idToken, string next)
    {
        var services = context.RequestServices;
        if (services.GetRequiredService<HostSettings>().SignIn.Oidc is not { Authority: not null, SignsOut: true })
        {
            return false;
        }

        try
        {
            var options = services.GetRequiredService<IOptionsMonitor<OpenIdConnectOptions>>().Get(Scheme);
            var provider = await options.ConfigurationManager!.GetConfigurationAsync(context.RequestAborted);
            if (string.IsNullOrEmpty(provider.EndSessionEndpoint))
            {
                return false;
            }

            var properties = new AuthenticationProperties { RedirectUri = next };
            properties.SetParameter(OpenIdConnectParameterNames.IdTokenHint, idToken);
            await context.SignOutAsync(Scheme, properties);
            return true;
        }
        catch (Exception fault) when (IsOutage(fault))
        {
            return false;
        }
    }

    // The library reports a provider's missing metadata as an invalid operation.
    private static bool IsOutage(Exception fault) =>
        fault
            is InvalidOperationException
                or HttpRequestException
                or TaskCanceledException
                or OpenIdConnectProtocolException;

    private static async Task<IResult> RefuseAsync(HttpContext context, string problem, string cause)
    {
        await context
            .RequestServices.GetRequiredService<Store>()
            .AuditAsync(Actor.System(), AuditAction.SignInFailed, cause);
        return SignInEndpoints.Refuse(problem);
    }

    private static async Task AdmitAsync(TicketReceivedContext context, OidcSettings oidc)
    {
        context.HandleResponse();
        var http = context.HttpContext;
        var services = http.RequestServices;
        var oldest = services.GetRequiredService<TimeProvider>().GetUtcNow() - OldestSignIn;
        IResult result;
        if (
            long.TryParse(context.Principal!.FindFirstValue("auth_time"), out var at)
            && at < oldest.ToUnixTimeSeconds()
        )
        {
            result = await RefuseAsync(
                http,
                "provider",
                "The identity provider did not ask the user to sign in afresh."
            );
        }
        else if (
            await services.GetRequiredService<ExternalUsers>().AdmitAsync(IdentityOf(context.Principal!, oidc)) is
            { } user
        )
        {
            var idToken = context.Properties?.GetTokenValue(OpenIdConnectParameterNames.IdToken);
            result = await services
                .GetRequiredService<SignInService>()
                .AdmitAsync(user, "the identity provider", context.ReturnUri, idToken);
        }
        else
        {
            result = SignInEndpoints.Refuse("provider");
        }

        await result.ExecuteAsync(http);
    }

    private static ExternalIdentity IdentityOf(ClaimsPrincipal principal, OidcSettings oidc)
    {
        string[] All(string type) =>
            [
                .. principal
                    .FindAll(type)
                    .SelectMany(claim =>
                        claim.Value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    ),
            ];
        var subject = principal.FindFirst("sub") is { } sub ? $"{sub.Issuer} {sub.Value}" : "";
        return new ExternalIdentity(
            subject,
            principal.FindFirstValue(oidc.NameClaim) ?? "",
            All(oidc.RoleClaim),
            All(oidc.FirmClaim)
        );
    }
}
