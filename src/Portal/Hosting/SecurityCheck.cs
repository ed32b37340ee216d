using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Portal.Hosting;

/// <summary>What would make serving unsafe. Commands that serve nobody do not ask.</summary>
internal static class SecurityCheck
{
    public static IEnumerable<string> Faults(HostSettings settings, bool listensOnHttps) =>
        WebFaults(settings, listensOnHttps).Select(fault => $"Portal:{fault}.").Concat(KeyFaults(settings));

    public static IEnumerable<string> KeyFaults(HostSettings settings)
    {
        try
        {
            using var certificate = settings.LoadKeyCertificate();
            using var key = certificate?.GetRSAPrivateKey();
            if (certificate is null)
            {
                return settings.IsSandbox ? [] : ["Portal:Keys:Certificate is needed in Live mode."];
            }

            return key is null ? ["Portal:Keys:Certificate must hold an RSA private key."] : [];
        }
        catch (Exception fault) when (fault is CryptographicException or IOException or UnauthorizedAccessException)
        {
            return ["Portal:Keys:Certificate cannot be opened. Check its path, and Keys:Password."];
        }
    }

    private static IEnumerable<string> WebFaults(HostSettings settings, bool listensOnHttps)
    {
        var web = settings.Web;
        var oidc = settings.SignIn.Oidc;
        var isLive = !settings.IsSandbox;
        if (isLive && (web.Hosts.Count == 0 || web.Hosts.Contains("*")))
        {
            yield return "Web:Hosts must name the portal's host in Live mode";
        }

        if (isLive && !listensOnHttps && web.TrustedProxies.Count == 0)
        {
            yield return "Web:TrustedProxies is needed in Live mode, unless the portal itself listens on HTTPS";
        }

        if (web.TrustedProxies.Exists(proxy => !IPAddress.TryParse(proxy, out _)))
        {
            yield return "Web:TrustedProxies must be IP addresses";
        }

        if (settings.SignIn.Idle < TimeSpan.FromSeconds(10) || settings.SignIn.Idle > TimeSpan.FromHours(12))
        {
            yield return "SignIn:Idle must be from 00:00:10 to 12:00:00";
        }

        if (!settings.SignIn.LocalAccounts && oidc.Authority is null)
        {
            yield return "SignIn:Oidc:Authority is needed when SignIn:LocalAccounts is false";
        }

        if (
            oidc.Authority is { } authority
            && !(authority.IsAbsoluteUri && (authority.Scheme == Uri.UriSchemeHttps || authority.IsLoopback))
        )
        {
            yield return "SignIn:Oidc:Authority must be an https address";
        }

        if (oidc is { Authority: not null, ClientId: null })
        {
            yield return "SignIn:Oidc:ClientId is needed";
        }

        if (settings.Telemetry.Endpoint is { IsAbsoluteUri: false })
        {
            yield return "Telemetry:Endpoint must be a full address";
        }
    }
}
