using Portal.Data.Storage;

namespace Portal.Data.Jobs;

internal enum StoppedJobKind
{
    /// <summary>One transaction of an import whose others were saved.</summary>
    ImportedTransaction,

    /// <summary>All that was left of an import.</summary>
    Import,
    Report,
    Reconciliation,

    /// <summary>Some chosen files never arrived, or were not worked through.</summary>
    Upload,
}

/// <summary>Work that met a lasting fault. Workers leave it alone while this row exists.</summary>
[Index(nameof(Participant))]
internal sealed class StoppedJob
{
    public const int LongestCause = 1000;

    public long Id { get; set; }

    /// <summary>Blank for work of the whole installation.</summary>
    [MaxLength(4)]
    public required string Participant { get; set; }

    public StoppedJobKind Kind { get; set; }

    /// <summary>The id of the import, the report or the load of books.</summary>
    public long SubjectId { get; set; }

    [MaxLength(500)]
    public required string Subject { get; set; }

    [MaxLength(LongestCause)]
    public string Cause { get; set; } = "";

    [MaxLength(120)]
    public required string StartedBy { get; set; }

    /// <summary>An upload that is under way keeps this in the future, so that it stops when its portal does.</summary>
    public DateTime StoppedAt { get; set; }

    /// <summary>The product of an imported transaction.</summary>
    [MaxLength(32)]
    public string Product { get; set; } = "";

    /// <summary>An imported transaction, encrypted.</summary>
    public byte[] Payload { get; set; } = [];

    public static string CauseOf(Exception fault) => MessageText.Within(Outage.CauseOf(fault), LongestCause);
}
