using Microsoft.AspNetCore.Identity;

namespace Portal.Data.Access;

internal sealed class PortalUser : IdentityUser
{
    public Role Role { get; set; }

    /// <summary>The participant numbers that the user may act for.</summary>
    public List<string> Firms { get; set; } = [];

    public bool IsDisabled { get; set; }

    /// <summary>Has no password, and signs in by a button in Sandbox mode.</summary>
    public bool IsDemo { get; set; }

    /// <summary>The secret of a local account's authenticator app, encrypted.</summary>
    public byte[]? AuthenticatorKey { get; set; }

    /// <summary>The last code accepted, which cannot be used again.</summary>
    [MaxLength(6)]
    public string LastCode { get; set; } = "";

    /// <summary>A keyed hash of who the identity provider says this is; blank for a local account.</summary>
    [MaxLength(32)]
    public string Subject { get; set; } = "";

    /// <summary>When they last typed or clicked, give or take a minute.</summary>
    public DateTime ActiveAt { get; set; }
}
