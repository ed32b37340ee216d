using Portal.Validation.Codes;
using Portal.Validation.Fraud;
using Portal.Validation.Statuses;

namespace Portal.Data.Ledger;

/// <summary>
/// A transfer as one firm's output files last described it. Two firms served here each have their own row.
/// </summary>
[PrimaryKey(nameof(Participant), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(Receiver), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(Deliverer), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(Type), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(Status), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(Days), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(SettlementDate), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(InstructionDate), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(RejectCode), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(ReceiverAccount))]
[Index(nameof(Participant), nameof(DelivererAccount))]
[Index(nameof(Participant), nameof(TaxIdHash))]
[Index(nameof(Participant), nameof(AssociatedControlNumber))]
[Index(nameof(Participant), nameof(Due))]
[Index(nameof(Participant), nameof(AttentionSince))]
internal sealed class Transfer
{
    [MaxLength(4)]
    public required string Participant { get; set; }

    [MaxLength(14)]
    public required string ControlNumber { get; set; }

    [MaxLength(3)]
    public TransferType Type { get; set; } = TransferType.None;

    [MaxLength(4)]
    public string Receiver { get; set; } = "";

    [MaxLength(4)]
    public string Deliverer { get; set; } = "";

    [MaxLength(3)]
    public TransferStatus Status { get; set; } = TransferStatus.None;

    public int Days { get; set; }

    /// <summary>The business day on which <see cref="Days"/> holds.</summary>
    public DateOnly StatusDate { get; set; }

    /// <summary>The <see cref="Stamps"/> of the output that set the status.</summary>
    public long AsOf { get; set; }

    /// <summary>Its TI, encrypted. Empty while only an asset has been heard of.</summary>
    public byte[] Record { get; set; } = [];

    /// <summary>The <see cref="Storage.LayoutVersion"/> by which its record is read.</summary>
    public int LayoutsId { get; set; }

    public long RecordAsOf { get; set; }

    /// <summary>Its last position file. An asset not heard of since then is no longer in the transfer.</summary>
    public long PositionAsOf { get; set; }

    [MaxLength(60)]
    public string CustomerName { get; set; } = "";

    /// <summary>In capitals, as is <see cref="DelivererAccount"/>; the record has them as they were sent.</summary>
    [MaxLength(20)]
    public string ReceiverAccount { get; set; } = "";

    [MaxLength(20)]
    public string DelivererAccount { get; set; } = "";

    [MaxLength(32)]
    public string TaxIdHash { get; set; } = "";

    [MaxLength(14)]
    public string AssociatedControlNumber { get; set; } = "";

    /// <summary>The last reason for which either firm rejected it, kept even once it has been corrected.</summary>
    [MaxLength(2)]
    public RejectReason RejectCode { get; set; } = RejectReason.None;

    public DateOnly OpenedOn { get; set; }

    /// <summary>Expected, until it has settled.</summary>
    public DateOnly? SettlementDate { get; set; }

    /// <summary>The day on which it first stood in a settlement file.</summary>
    public DateOnly? InstructionDate { get; set; }

    public int AssetCount { get; set; }

    /// <summary>Its USD assets, less its debits and short positions. Memo lines have no value.</summary>
    public decimal Value { get; set; }

    public int Funds { get; set; }

    public int UnregisteredFunds { get; set; }

    public int UnregisteredAnnuities { get; set; }

    public int AssetErrors { get; set; }

    /// <summary>When this firm must act by, as Eastern ticks; null if nothing is asked of it.</summary>
    public long? Due { get; set; }

    /// <summary>Goes up when its status or its assets change, which undoes a review or a dismissal.</summary>
    public int Revision { get; set; }

    public int? ReviewedRevision { get; set; }

    /// <summary>Version 0.2.0 dismissed all of a transfer's duties here. Each has a row of its own now.</summary>
    public int? DismissedRevision { get; set; }

    /// <summary>
    /// The day on which it ended in a way that needs a person, until someone has dealt with that.
    /// </summary>
    public DateOnly? AttentionSince { get; set; }

    public bool IsReceiver => Participant == Receiver;

    public bool IsFullDelivery => !IsReceiver && Type == TransferType.Full;

    public bool HasSettledUnregistered =>
        IsReceiver && Status == TransferStatus.SettleClose && UnregisteredAnnuities > 0;

    public string Contra => IsReceiver ? Deliverer : Receiver;

    public string OwnAccount => IsReceiver ? ReceiverAccount : DelivererAccount;

    public TransferState State => new(Type, Status, Days);

    public TransferSide Side => IsReceiver ? TransferSide.Receiver : TransferSide.Deliverer;

    public DutyFacts DutyFacts => new(State, StatusDate, IsReceiver, UnregisteredFunds + UnregisteredAnnuities > 0);

    public TransferParties Parties =>
        new(
            new(ControlNumber),
            new(Receiver),
            new(Deliverer),
            CustomerName,
            TaxIdHash,
            ReceiverAccount,
            DelivererAccount
        );
}
