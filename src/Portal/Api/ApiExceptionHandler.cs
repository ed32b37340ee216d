using Microsoft.AspNetCore.Diagnostics;
using Portal.Hosting;

namespace Portal.Api;

/// <summary>Answers a refused or failed request to the API with problem details.</summary>
internal sealed partial class ApiExceptionHandler(HostSettings settings, ILogger<ApiExceptionHandler> logger)
    : IExceptionHandler
{
    public async ValueTask<bool> TryHandleAsync(
        HttpContext context,
        Exception exception,
        CancellationToken cancellationToken
    )
    {
        if (exception is not RefusedException)
        {
            var endpoint = context.Features.Get<IExceptionHandlerFeature>()?.Endpoint;
            RequestFailed(logger, exception, endpoint?.DisplayName);
        }

        // The framework has cleared the response, headers and all.
        RequestSecurity.AddHeaders(context, settings);
        await ApiProblem.Of(exception).WriteAsync(context);
        return true;
    }

    [LoggerMessage(LogLevel.Error, "An API request failed at {Endpoint}")]
    private static partial void RequestFailed(ILogger logger, Exception fault, string? endpoint);
}
