namespace Portal.Data.Access;

/// <summary>One browser's sign-in. Its cookie is good only while this row is there. Times are UTC.</summary>
[Index(nameof(UserId))]
internal sealed class SignIn
{
    public Guid Id { get; set; }

    [MaxLength(64)]
    public required string UserId { get; set; }

    /// <summary>Such as "password and code".</summary>
    [MaxLength(40)]
    public required string Method { get; set; }

    [MaxLength(64)]
    public required string Address { get; set; }

    public DateTime StartedAt { get; set; }

    /// <summary>When the user last typed or clicked, give or take a minute.</summary>
    public DateTime ActiveAt { get; set; }

    public DateTime ExpiresAt { get; set; }

    /// <summary>The identity provider's token, encrypted. The provider asks for it at sign-out.</summary>
    public byte[]? IdToken { get; set; }
}
