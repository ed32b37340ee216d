using System.Net;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.HostFiltering;
using Microsoft.AspNetCore.HttpOverrides;

namespace Portal.Hosting;

/// <summary>Which requests reach the portal, and what every answer tells the browser.</summary>
internal static class RequestSecurity
{
    // MudBlazor sets inline styles, so only scripts can be held to files of our own.
    private const string Policy =
        "default-src 'self'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
        + "object-src 'none'; base-uri 'self'; frame-ancestors 'none'";

    public static IServiceCollection AddRequestSecurity(this IServiceCollection services, HostSettings settings) =>
        services
            .Configure<HostFilteringOptions>(options =>
                options.AllowedHosts = settings.Web.Hosts.Count > 0 ? settings.Web.Hosts : options.AllowedHosts
            )
            .Configure<AntiforgeryOptions>(options =>
            {
                options.Cookie.SecurePolicy = settings.CookiePolicy();
                options.Cookie.Name = settings.CookieName("antiforgery");
            });

    public static CookieSecurePolicy CookiePolicy(this PortalSettings settings) =>
        settings.IsSandbox ? CookieSecurePolicy.SameAsRequest : CookieSecurePolicy.Always;

    public static void UseRequestSecurity(this WebApplication app, HostSettings settings)
    {
        if (settings.Web.TrustedProxies.Count > 0)
        {
            var forwarded = new ForwardedHeadersOptions
            {
                ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
            };
            forwarded.KnownIPNetworks.Clear();
            forwarded.KnownProxies.Clear();
            settings.Web.TrustedProxies.ForEach(proxy => forwarded.KnownProxies.Add(IPAddress.Parse(proxy)));
            app.UseForwardedHeaders(forwarded);
        }

        app.Use(
            (context, next) =>
            {
                AddHeaders(context, settings);
                if (context.Request.IsHttps || !NeedsHttps(context, settings))
                {
                    return next(context);
                }

                var refusal = Results.Text(
                    "The portal answers only over HTTPS.",
                    statusCode: StatusCodes.Status400BadRequest
                );
                return refusal.ExecuteAsync(context);
            }
        );
    }

    public static void AddHeaders(HttpContext context, PortalSettings settings)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "same-origin";
        if (NeedsHttps(context, settings))
        {
            headers.StrictTransportSecurity = "max-age=31536000";
        }
    }

    private static bool NeedsHttps(HttpContext context, PortalSettings settings) =>
        !settings.IsSandbox && context.Request.Path != Monitoring.HealthPath;
}
