using Portal.Data.Batches;

namespace Portal.Data.Outbox;

/// <summary>One sending of a batch's file: the outbox's row.</summary>
[Index(nameof(DueAt))]
internal sealed class Delivery
{
    public long Id { get; set; }

    public long BatchId { get; set; }

    public Batch Batch { get; set; } = null!;

    /// <summary>0 for the first sending.</summary>
    public int Resend { get; set; }

    [MaxLength(200)]
    public required string FileName { get; set; }

    public BatchState State { get; set; }

    [MaxLength(1000)]
    public string Note { get; set; } = "";

    [MaxLength(120)]
    public required string QueuedBy { get; set; }

    public DateTime QueuedAt { get; set; }

    /// <summary>
    /// When to try next; while it is claimed, when the claim lapses; null once nothing more will be tried.
    /// </summary>
    public DateTime? DueAt { get; set; }

    /// <summary>Names the try that is under way. A node that has lost its claim can record nothing.</summary>
    public Guid? Claim { get; set; }

    /// <summary>
    /// Set just before the step that makes the file visible to NSCC, to the name under which it then stands.
    /// After a crash it tells a file that never left from one that may have.
    /// </summary>
    [MaxLength(250)]
    public string? StagedAs { get; set; }

    public int Failures { get; set; }

    public DateTime? DeliveredAt { get; set; }
}
