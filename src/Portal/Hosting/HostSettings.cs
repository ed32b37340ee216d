using System.Security.Cryptography.X509Certificates;
using Portal.Sandbox;

namespace Portal.Hosting;

/// <summary>The settings that only the program itself needs, besides those of its operations.</summary>
internal sealed class HostSettings : PortalSettings
{
    public const string KeysFolder = "keys";

    public Api.ApiSettings Api { get; } = new();

    public SandboxSettings Sandbox { get; } = new();

    public KeySettings Keys { get; } = new();

    public WebSettings Web { get; } = new();

    public SignInSettings SignIn { get; } = new();

    public TelemetrySettings Telemetry { get; } = new();

    /// <summary>Null in the sandbox, where nobody is signed out for being idle.</summary>
    public TimeSpan? IdleLimit => IsSandbox ? null : SignIn.Idle;

    /// <summary>How long a sign-in lasts without activity. The browser signs itself out a little earlier.</summary>
    public TimeSpan SignInLifetime => (IdleLimit + TimeSpan.FromSeconds(20)) ?? TimeSpan.FromDays(14);

    /// <summary>What protects the data-protection keys; null where they lie in the data folder instead.</summary>
    public X509Certificate2? LoadKeyCertificate() =>
        Keys.Certificate is { } path ? X509CertificateLoader.LoadPkcs12FromFile(InData(path), Keys.Password) : null;
}

internal sealed class KeySettings
{
    /// <summary>A PKCS #12 file with an RSA key.</summary>
    public string? Certificate { get; set; }

    public string? Password { get; set; }
}

internal sealed class WebSettings
{
    /// <summary>The names that browsers use for the portal.</summary>
    public List<string> Hosts { get; } = [];

    /// <summary>The addresses whose X-Forwarded-For and X-Forwarded-Proto are believed.</summary>
    public List<string> TrustedProxies { get; } = [];

    /// <summary>For how long the server keeps an open page whose connection is down.</summary>
    public TimeSpan KeepsDisconnectedPages { get; set; } = TimeSpan.FromMinutes(15);
}

internal sealed class SignInSettings
{
    public TimeSpan Idle { get; set; } = TimeSpan.FromMinutes(15);

    public bool LocalAccounts { get; set; } = true;

    public OidcSettings Oidc { get; } = new();
}

internal sealed class OidcSettings
{
    public Uri? Authority { get; set; }

    public string? ClientId { get; set; }

    public string? ClientSecret { get; set; }

    public string NameClaim { get; set; } = "preferred_username";

    public string RoleClaim { get; set; } = "roles";

    public string FirmClaim { get; set; } = "firms";

    /// <summary>Asked for besides openid and profile.</summary>
    public List<string> Scopes { get; } = [];

    /// <summary>Signing out here signs out at the provider too, if it offers that.</summary>
    public bool SignsOut { get; set; } = true;
}

internal sealed class TelemetrySettings
{
    /// <summary>Where metrics go, by OTLP over HTTP.</summary>
    public Uri? Endpoint { get; set; }
}
