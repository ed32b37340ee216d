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

    /// <summary>The time step of the last code accepted. Neither that code nor an earlier one works again.</summary>
    public long LastCodeStep { get; set; }

    /// <summary>Keyed hashes of the recovery codes that are still unused.</summary>
    public List<string> RecoveryCodes { get; set; } = [];

    /// <summary>The user chose the password, so no administrator knows it.</summary>
    public bool HasOwnPassword { get; set; }

    /// <summary>Goes up with each change of the account, so that nobody overwrites what they have not seen.</summary>
    public int Version { get; set; }

    /// <summary>A keyed hash of who the identity provider says this is; blank for a local account.</summary>
    [MaxLength(32)]
    public string Subject { get; set; } = "";

    /// <summary>When they last signed in.</summary>
    public DateTime ActiveAt { get; set; }

    public Actor ToActor() => new(UserName!, Role, Firms.FirstOrDefault(""), Firms);

    /// <summary>
    /// Fails any half-finished sign-in, and any write of the framework's that began with the old row.
    /// </summary>
    public void NoteChanged()
    {
        Version++;
        SecurityStamp = Guid.NewGuid().ToString();
        ConcurrencyStamp = Guid.NewGuid().ToString();
    }
}
