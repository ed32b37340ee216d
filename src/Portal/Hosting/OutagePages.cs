using Portal.Data.Storage;

namespace Portal.Hosting;

/// <summary>Says that the database is away or full, where a request would otherwise get an empty error.</summary>
internal static partial class OutagePages
{
    public static void UseOutagePages(this WebApplication app) =>
        app.Use(
            async (context, next) =>
            {
                try
                {
                    await next(context);
                }
                catch (Exception fault) when (Outage.IsOfDatabase(fault) && !context.Response.HasStarted)
                {
                    RequestFailed(app.Logger, fault, context.GetEndpoint()?.DisplayName);
                    context.Response.Clear();
                    RequestSecurity.AddHeaders(context, app.Services.GetRequiredService<HostSettings>());
                    var what = context.Request.Path.StartsWithSegments("/account")
                        ? "sign anyone in or out"
                        : "do that";
                    var text =
                        $"The portal cannot {what} just now. {Outage.OfDatabaseInWords} "
                        + "Tell an administrator, and try again later.";
                    await Results.Text(text, statusCode: StatusCodes.Status503ServiceUnavailable).ExecuteAsync(context);
                }
            }
        );

    [LoggerMessage(LogLevel.Error, "A request failed at {Endpoint}")]
    private static partial void RequestFailed(ILogger logger, Exception fault, string? endpoint);
}
