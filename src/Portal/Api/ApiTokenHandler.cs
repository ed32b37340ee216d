using System.Net.Http.Headers;
using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;

namespace Portal.Api;

/// <summary>Authenticates a request to the API by its bearer token.</summary>
internal sealed class ApiTokenHandler(
    Tokens tokens,
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logger,
    UrlEncoder encoder
) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
{
    public const string SchemeName = "ApiToken";

    /// <summary>The token of an authenticated request to the API; null for any other request.</summary>
    public static ApiToken? TokenOf(HttpContext context) => context.Features.Get<ApiToken>();

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        if (ReadSecret() is not { } secret)
        {
            return AuthenticateResult.NoResult();
        }

        if (await tokens.RecognizeAsync(secret) is not { } token)
        {
            return AuthenticateResult.Fail("The token is unknown, or has been revoked.");
        }

        Context.Features.Set(token);
        var identity = new ClaimsIdentity([new Claim(ClaimTypes.Name, token.Name)], SchemeName);
        return AuthenticateResult.Success(new AuthenticationTicket(new ClaimsPrincipal(identity), SchemeName));
    }

    protected override async Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        var failure = (await HandleAuthenticateOnceAsync()).Failure;
        Response.Headers.WWWAuthenticate = failure is null ? "Bearer" : "Bearer error=\"invalid_token\"";
        var detail = failure?.Message ?? "Give an API token in the Authorization header, after the word Bearer.";
        await new ApiProblem(StatusCodes.Status401Unauthorized, detail).WriteAsync(Context);
    }

    private string? ReadSecret()
    {
        if (!AuthenticationHeaderValue.TryParse(Request.Headers.Authorization, out var header))
        {
            return null;
        }

        return header.Scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) ? header.Parameter : null;
    }
}
