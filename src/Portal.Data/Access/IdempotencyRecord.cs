namespace Portal.Data.Access;

/// <summary>The answer that a token was given for an <c>Idempotency-Key</c>.</summary>
[PrimaryKey(nameof(TokenId), nameof(KeyHash))]
internal sealed class IdempotencyRecord
{
    public long TokenId { get; set; }

    /// <summary>
    /// A keyed hash, because a caller may build its keys from anything, and because engines differ on case.
    /// </summary>
    [MaxLength(64)]
    public required string KeyHash { get; set; }

    [MaxLength(64)]
    public required string RequestHash { get; set; }

    [MaxLength(100)]
    public required string Location { get; set; }

    /// <summary>Encrypted.</summary>
    public required byte[] Body { get; set; }

    public DateTime At { get; set; }
}
