namespace Portal.Data.Reconciling;

/// <summary>
/// A settled transfer that has been held against a load once. No later load opens a break for it, since its customer
/// may have traded.
/// </summary>
[PrimaryKey(nameof(Participant), nameof(ControlNumber))]
internal sealed class ReconciledTransfer
{
    [MaxLength(4)]
    public required string Participant { get; set; }

    [MaxLength(14)]
    public required string ControlNumber { get; set; }

    /// <summary>Of that load. Another of the same date corrects it.</summary>
    public DateOnly AsOf { get; set; }
}
