using System.Globalization;
using System.Net.Http.Headers;
using System.Threading.RateLimiting;
using Portal.Data.Api;
using Portal.Data.Storage;
using Portal.Hosting;

namespace Portal.Api;

/// <summary>Stands before every address of the API: it asks for a token, counts the request, and turns any failure into problem details.</summary>
internal sealed partial class ApiDoor(Tokens tokens, HostSettings settings, ILogger<ApiDoor> logger) : IMiddleware, IDisposable
{
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly PartitionedRateLimiter<long> _limiter = PartitionedRateLimiter.Create<long, long>(token =>
        RateLimitPartition.GetFixedWindowLimiter(token, _ => new FixedWindowRateLimiterOptions { PermitLimit = settings.Api.RequestsPerMinute, Window = Window }));

    public async Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        context.Response.Headers.CacheControl = "no-store";
        try
        {
            await AdmitAsync(context);
            await RouteAsync(context, next);
        }
        catch (RefusedException refused)
        {
            await ApiProblem.Of(refused).WriteAsync(context);
        }
        catch (Exception fault) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            RequestFailed(logger, fault, context.GetEndpoint()?.DisplayName);
            await (Outage.Is(fault)
                ? new ApiProblem(StatusCodes.Status503ServiceUnavailable, "The database could not be reached, or is full. Repeat the request shortly, with the same Idempotency-Key.")
                : new ApiProblem(StatusCodes.Status500InternalServerError, "The request failed. The portal's log has the cause.")).WriteAsync(context);
        }
    }

    public void Dispose() => _limiter.Dispose();

    private static async Task RouteAsync(HttpContext context, RequestDelegate next)
    {
        var endpoint = context.GetEndpoint();
        if (endpoint?.Metadata.GetMetadata<Takes>() is not null)
        {
            await next(context);
            return;
        }

        // For a known address and another method, routing supplies an endpoint that only sets the status and Allow.
        if (endpoint is { RequestDelegate: { } refuse } and not RouteEndpoint)
        {
            await refuse(context);
        }

        throw context.Response.Headers.Allow is [{ Length: > 0 } allowed] && context.Response.StatusCode == StatusCodes.Status405MethodNotAllowed
            ? new HttpRefusalException(StatusCodes.Status405MethodNotAllowed, $"This address takes {allowed}.")
            : new HttpRefusalException(StatusCodes.Status404NotFound, $"The API has no such address. {ApiSetup.Root}/openapi.json lists them.");
    }

    [LoggerMessage(LogLevel.Error, "An API request failed at {Endpoint}")]
    private static partial void RequestFailed(ILogger logger, Exception fault, string? endpoint);

    private async Task AdmitAsync(HttpContext context)
    {
        var secret = AuthenticationHeaderValue.TryParse(context.Request.Headers.Authorization, out var header) && header.Scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) ? header.Parameter : null;
        if (secret is null || await tokens.RecognizeAsync(secret) is not { } token)
        {
            context.Response.Headers.WWWAuthenticate = secret is null ? "Bearer" : "Bearer error=\"invalid_token\"";
            throw new HttpRefusalException(StatusCodes.Status401Unauthorized, secret is null ? "Give an API token in the Authorization header, after the word Bearer." : "The token is unknown, or has been revoked.");
        }

        using var lease = _limiter.AttemptAcquire(token.Id);
        if (!lease.IsAcquired)
        {
            context.Response.Headers.RetryAfter = Math.Ceiling((lease.TryGetMetadata(MetadataName.RetryAfter, out var wait) ? wait : Window).TotalSeconds).ToString(CultureInfo.InvariantCulture);
            throw new HttpRefusalException(StatusCodes.Status429TooManyRequests, $"A token may make {Words.Count(settings.Api.RequestsPerMinute, "request")} a minute.");
        }

        context.Features.Set(token);
    }
}
