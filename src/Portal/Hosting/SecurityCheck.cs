using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Portal.Hosting;

/// <summary>What would make serving unsafe. Commands that serve nobody do not ask.</summary>
internal static class SecurityCheck
{
    public static IEnumerable<string> Faults(HostSettings settings, bool listensOnHttps)
    {
        var (web, oidc, isLive) = (settings.Web, settings.SignIn.Oidc, !settings.IsSandbox);
        (bool IsFault, string Message)[] checks =
        [
            (isLive && (web.Hosts.Count == 0 || web.Hosts.Contains("*")), "Web:Hosts must name the portal's host in Live mode"),
            (isLive && !listensOnHttps && web.TrustedProxies.Count == 0, "Web:TrustedProxies is needed in Live mode, unless the portal itself listens on HTTPS"),
            (web.TrustedProxies.Exists(proxy => !IPAddress.TryParse(proxy, out _)), "Web:TrustedProxies must be IP addresses"),
            (settings.SignIn.Idle < TimeSpan.FromSeconds(10) || settings.SignIn.Idle > TimeSpan.FromHours(12), "SignIn:Idle must be from 00:00:10 to 12:00:00"),
            (!settings.SignIn.LocalAccounts && oidc.Authority is null, "SignIn:Oidc:Authority is needed when SignIn:LocalAccounts is false"),
            (oidc.Authority is { } authority && !(authority.IsAbsoluteUri && (authority.Scheme == Uri.UriSchemeHttps || authority.IsLoopback)), "SignIn:Oidc:Authority must be an https address"),
            (oidc is { Authority: not null, ClientId: null }, "SignIn:Oidc:ClientId is needed"),
            (settings.Telemetry.Endpoint is { IsAbsoluteUri: false }, "Telemetry:Endpoint must be a full address"),
        ];
        return checks.Where(check => check.IsFault).Select(check => $"Portal:{check.Message}.").Concat(KeyFaults(settings));
    }

    public static IEnumerable<string> KeyFaults(HostSettings settings)
    {
        try
        {
            using var certificate = settings.LoadKeyCertificate();
            using var key = certificate?.GetRSAPrivateKey();
            return certificate is null ? (settings.IsSandbox ? [] : ["Portal:Keys:Certificate is needed in Live mode."]) : key is null ? ["Portal:Keys:Certificate must hold an RSA private key."] : [];
        }
        catch (Exception fault) when (fault is CryptographicException or IOException or UnauthorizedAccessException)
        {
            return ["Portal:Keys:Certificate cannot be opened. Check its path, and Keys:Password."];
        }
    }
}
