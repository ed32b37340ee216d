using System.Globalization;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.RateLimiting;

namespace Portal.Api;

/// <summary>Limits the requests of each token, on each node. Nothing else is limited.</summary>
internal static class ApiRateLimit
{
    private const long NoToken = 0;

    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    public static void Configure(RateLimiterOptions options, ApiSettings settings)
    {
        options.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, long>(context =>
            PartitionOf(context, settings)
        );
        options.OnRejected = async (rejected, _) => await RefuseAsync(rejected, settings);
    }

    private static RateLimitPartition<long> PartitionOf(HttpContext context, ApiSettings settings)
    {
        if (ApiTokenHandler.TokenOf(context) is not { } token)
        {
            return RateLimitPartition.GetNoLimiter(NoToken);
        }

        return RateLimitPartition.GetFixedWindowLimiter(token.Id, _ => new FixedWindowRateLimiterOptions
        {
            PermitLimit = settings.RequestsPerMinute,
            Window = Window,
        });
    }

    private static Task RefuseAsync(OnRejectedContext rejected, ApiSettings settings)
    {
        var wait = rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out var known) ? known : Window;
        var seconds = Math.Ceiling(wait.TotalSeconds);
        rejected.HttpContext.Response.Headers.RetryAfter = seconds.ToString(CultureInfo.InvariantCulture);

        var detail = $"A token may make {MessageText.Count(settings.RequestsPerMinute, "request")} a minute.";
        return new ApiProblem(StatusCodes.Status429TooManyRequests, detail).WriteAsync(rejected.HttpContext);
    }
}
