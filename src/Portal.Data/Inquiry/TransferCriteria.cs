using Portal.Validation.Codes;

namespace Portal.Data.Inquiry;

/// <summary>What the inquiry pages can ask of the ledger. Every criterion that is given must hold.</summary>
internal sealed record TransferCriteria
{
    public string? ControlNumber { get; init; }

    public string? Receiver { get; init; }

    public string? Deliverer { get; init; }

    public string? ReceiverAccount { get; init; }

    public string? DelivererAccount { get; init; }

    public TransferType? Type { get; init; }

    public TransferStatus? Status { get; init; }

    public RejectReason? RejectCode { get; init; }

    public DateOnly? OpenedOn { get; init; }

    /// <summary>With <see cref="OpenedOn"/> left out, transfers opened on or after this day.</summary>
    public DateOnly? OpenedSince { get; init; }

    public DateOnly? SettlementDate { get; init; }

    /// <summary>Only transfers that have been in a settlement file.</summary>
    public bool IsSettling { get; init; }

    /// <summary>An ISIN, a ticker, an option symbol, or a two-digit option category.</summary>
    public string? Security { get; init; }

    public SettlingLocation? Location { get; init; }

    public SettlingReason? Reason { get; init; }

    public bool NamesPlace => Location is not null || Reason is not null;

    public DateOnly? ProcessDate { get; init; }

    public int? Cycle { get; init; }

    /// <summary>True for records that ACATS rejected, false for those that it took.</summary>
    public bool? Rejected { get; init; }

    /// <summary>From <see cref="TransferSearch.Words"/>.</summary>
    public string? Words { get; init; }
}
