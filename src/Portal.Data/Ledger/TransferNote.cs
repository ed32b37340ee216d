namespace Portal.Data.Ledger;

/// <summary>What someone at the firm wrote on a transfer. It never goes to NSCC.</summary>
[Index(nameof(Participant), nameof(ControlNumber))]
internal sealed class TransferNote
{
    public long Id { get; set; }

    [MaxLength(4)]
    public required string Participant { get; set; }

    [MaxLength(14)]
    public required string ControlNumber { get; set; }

    [MaxLength(120)]
    public required string Author { get; set; }

    public DateTime At { get; set; }

    /// <summary>Encrypted, because people write anything.</summary>
    public required byte[] Text { get; set; }
}
