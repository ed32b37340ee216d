using System.Net;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;

namespace Portal.Account;

/// <summary>Decides whether the buttons that sign in without a password may be used.</summary>
internal sealed class DemoAccess(PortalSettings settings, IServer server)
{
    /// <summary>
    /// Only in Sandbox mode, and only while nothing but this machine can reach the portal. A proxy's header or a
    /// foreign host name means that something else can, although the portal listens on loopback.
    /// </summary>
    public bool IsOpen(HttpContext context) =>
        settings.IsSandbox
        && ListensOnlyOnLoopback()
        && IsLoopback(context.Request.Host.Host)
        && !CameThroughProxy(context.Request);

    private static bool IsLoopback(string host) =>
        host == "localhost" || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private bool ListensOnlyOnLoopback()
    {
        var addresses = server.Features.Get<IServerAddressesFeature>()?.Addresses ?? [];
        return addresses.Count > 0 && addresses.All(address => IsLoopback(BindingAddress.Parse(address).Host));
    }

    private static bool CameThroughProxy(HttpRequest request) =>
        request.Headers.Keys.Any(name =>
            name.Contains("Forwarded", StringComparison.OrdinalIgnoreCase)
            || name.StartsWith("X-Original-", StringComparison.OrdinalIgnoreCase)
        );
}
