namespace Portal.Data.Inbox;

/// <summary>A record of a received file that has not been applied. Its bytes stay in the stored file.</summary>
[PrimaryKey(nameof(ReceivedFileId), nameof(Line))]
[Index(nameof(Participant), nameof(ControlNumber))]
internal sealed class HeldRecord
{
    public const int LongestCause = 500;

    public long ReceivedFileId { get; set; }

    public int Line { get; set; }

    [MaxLength(4)]
    public required string Participant { get; set; }

    /// <summary>Blank where the record is too damaged to say.</summary>
    [MaxLength(14)]
    public required string ControlNumber { get; set; }

    /// <summary>Why it cannot be read. Blank if it can, and only waits for another record of its transfer.</summary>
    [MaxLength(LongestCause)]
    public required string Cause { get; set; }
}
