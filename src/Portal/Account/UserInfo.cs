using System.Net.Http.Headers;
using System.Security.Claims;
using System.Text.Json;
using Microsoft.AspNetCore.Authentication.OAuth.Claims;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Portal.Hosting;

namespace Portal.Account;

/// <summary>
/// Asks the provider's userinfo endpoint for what its ID token lacks. The framework's own call is made always, and
/// fails the sign-in at a provider that refuses it although the token had everything.
/// </summary>
internal static class UserInfo
{
    public static async Task CompleteAsync(TokenValidatedContext context, OidcSettings oidc)
    {
        var identity = context.Principal!.Identities.First();
        string[] wanted = [oidc.NameClaim, oidc.RoleClaim, oidc.FirmClaim];
        var lacking = wanted.Distinct().Where(type => identity.FindFirst(type) is null).ToList();
        var cancellationToken = context.HttpContext.RequestAborted;
        var provider = await context.Options.ConfigurationManager!.GetConfigurationAsync(cancellationToken);
        if (lacking.Count == 0 || string.IsNullOrEmpty(provider.UserInfoEndpoint))
        {
            return;
        }

        using var request = new HttpRequestMessage(HttpMethod.Get, provider.UserInfoEndpoint);
        request.Headers.Authorization = new AuthenticationHeaderValue(
            "Bearer",
            context.TokenEndpointResponse?.AccessToken
        );
        using var response = await context.Options.Backchannel.SendAsync(request, cancellationToken);
        if (!response.IsSuccessStatusCode || response.Content.Headers.ContentType?.MediaType != "application/json")
        {
            return;
        }

        // An answer about anyone else must not be used.
        var user = await response.Content.ReadFromJsonAsync<JsonElement>(cancellationToken);
        if (user.TryGetProperty("sub", out var subject) && subject.ToString() == identity.FindFirst("sub")?.Value)
        {
            lacking.ForEach(type =>
                new JsonKeyClaimAction(type, ClaimValueTypes.String, type).Run(user, identity, provider.Issuer)
            );
        }
    }
}
