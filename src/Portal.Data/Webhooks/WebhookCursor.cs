namespace Portal.Data.Webhooks;

/// <summary>How far one receiver has been told of its firm's events.</summary>
internal sealed class WebhookCursor
{
    public const int LongestFault = 300;

    /// <summary>Its <see cref="WebhookSettings.Id"/>.</summary>
    [Key, MaxLength(64)]
    public required string Id { get; set; }

    public long LastEventId { get; set; }

    /// <summary>When to try next; while it is claimed, when the claim lapses.</summary>
    public DateTime DueAt { get; set; }

    /// <summary>Names the node that is sending. One that has lost its claim can record nothing.</summary>
    public Guid? Claim { get; set; }

    /// <summary>In a row.</summary>
    public int Failures { get; set; }

    public DateTime? FailingSince { get; set; }

    /// <summary>It answered 410 Gone, and is sent nothing until an administrator turns it on again.</summary>
    public bool IsDisabled { get; set; }

    [MaxLength(LongestFault)]
    public string Fault { get; set; } = "";
}
