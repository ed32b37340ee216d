using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Portal.Tests.GoingLive;

/// <summary>A stand-in on loopback. Its authorization code is the nonce, so that it need remember nothing.</summary>
internal sealed class IdentityProvider : IAsyncDisposable
{
    private readonly RsaSecurityKey _key = NewKey();
    private readonly WebApplication _app;

    public IdentityProvider()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        _app = builder.Build();
        _app.Urls.Add("http://127.0.0.1:0");
        var published = _key.Rsa.ExportParameters(false);
        var key = new
        {
            kty = "RSA",
            kid = "one",
            use = "sig",
            n = Base64UrlEncoder.Encode(published.Modulus),
            e = Base64UrlEncoder.Encode(published.Exponent),
        };
        _app.MapGet("/.well-known/openid-configuration", Describe);
        _app.MapGet("/keys", () => new { keys = new[] { key } });
        _app.MapGet("/userinfo", () => UserInfo is null ? Results.Unauthorized() : Results.Json(UserInfo));
        _app.MapPost("/token", IssueAsync);
    }

    public string Url => _app.Urls.Single();

    public Dictionary<string, object> Claims { get; } =
        new()
        {
            ["sub"] = "17",
            ["preferred_username"] = "sample.operator",
            ["roles"] = new[] { "Operator", "Staff" },
            ["firms"] = "0123",
        };

    public object UserInfo { get; set; }

    public bool SignsWithItsKey { get; set; } = true;

    public bool IsDown { get; set; }

    public Task StartAsync() => _app.StartAsync();

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private static RsaSecurityKey NewKey() => new(RSA.Create(2048)) { KeyId = "one" };

    private IResult Describe() =>
        IsDown
            ? Results.StatusCode(503)
            : Results.Json(
                new
                {
                    issuer = Url,
                    authorization_endpoint = Url + "/authorize",
                    token_endpoint = Url + "/token",
                    userinfo_endpoint = Url + "/userinfo",
                    end_session_endpoint = Url + "/logout",
                    jwks_uri = Url + "/keys",
                }
            );

    private async Task<object> IssueAsync(HttpRequest request)
    {
        Claims["nonce"] = (await request.ReadFormAsync())["code"].ToString();
        var descriptor = new SecurityTokenDescriptor
        {
            Issuer = Url,
            Audience = "portal",
            Claims = Claims,
            SigningCredentials = new(SignsWithItsKey ? _key : NewKey(), SecurityAlgorithms.RsaSha256),
        };
        return new
        {
            access_token = "unused",
            token_type = "Bearer",
            id_token = new JsonWebTokenHandler().CreateToken(descriptor),
        };
    }
}
