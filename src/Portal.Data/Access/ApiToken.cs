namespace Portal.Data.Access;

/// <summary>What lets another system in. A revoked one is kept, because items and the audit trail name it.</summary>
[Index(nameof(Hash), IsUnique = true)]
[Index(nameof(Name), IsUnique = true)]
internal sealed class ApiToken
{
    public long Id { get; set; }

    /// <summary>In small letters, so that every engine agrees on which names are the same.</summary>
    [MaxLength(60)]
    public required string Name { get; set; }

    /// <summary>SHA-256 of the secret, which is 256 random bits and so needs no slow hash.</summary>
    [MaxLength(64)]
    public required string Hash { get; set; }

    public Role Role { get; set; }

    public List<string> Firms { get; set; } = [];

    [MaxLength(120)]
    public required string IssuedBy { get; set; }

    public DateTime IssuedAt { get; set; }

    /// <summary>To within <see cref="Tokens.UseNotedEvery"/>.</summary>
    public DateTime? UsedAt { get; set; }

    public DateTime? RevokedAt { get; set; }

    /// <summary>
    /// No user name has a space, so a token is never taken for a user, in the audit trail or by the second-person rule.
    /// </summary>
    public Actor ActingFor(string firm) => new($"token {Name}", Role, firm, Firms);
}
