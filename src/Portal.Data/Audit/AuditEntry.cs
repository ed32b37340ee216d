using System.ComponentModel.DataAnnotations.Schema;

namespace Portal.Data.Audit;

internal enum AuditAction
{
    SignIn,
    SignInFailed,
    SignOut,
    Enter,
    Change,
    Delete,
    Import,
    Send,
    Resend,
    Acknowledge,
    Deliver,
    Return,
    Review,
    Reveal,
    Download,
    Receive,
    Note,
    Administer,
}

/// <summary>One thing that someone did. A sensitive value appears in it only masked.</summary>
[Index(nameof(Participant), nameof(Sequence))]
[Index(nameof(ItemId))]
[Index(nameof(BatchId))]
[Index(nameof(ControlNumber))]
internal sealed class AuditEntry
{
    /// <summary>From 1, without gaps.</summary>
    [Key, DatabaseGenerated(DatabaseGeneratedOption.None)]
    public long Sequence { get; set; }

    public DateTime At { get; set; }

    [MaxLength(120)]
    public required string User { get; set; }

    [MaxLength(4)]
    public required string Participant { get; set; }

    public AuditAction Action { get; set; }

    public required string Detail { get; set; }

    public long? ItemId { get; set; }

    public long? BatchId { get; set; }

    [MaxLength(20)]
    public string ControlNumber { get; set; } = "";

    /// <summary>A keyed hash of this entry and of the hash before it.</summary>
    [MaxLength(64)]
    public string Hash { get; set; } = "";
}
