using Portal.Data.Entry;
using Portal.Validation.Statuses;

namespace Portal.Data.Ledger;

/// <summary>A transfer as one firm's output files last described it. Two firms served here each have their own row.</summary>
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
internal sealed class Transfer
{
    [MaxLength(4)]
    public required string Participant { get; set; }

    [MaxLength(14)]
    public required string ControlNumber { get; set; }

    [MaxLength(3)]
    public string Type { get; set; } = "";

    [MaxLength(4)]
    public string Receiver { get; set; } = "";

    [MaxLength(4)]
    public string Deliverer { get; set; } = "";

    [MaxLength(3)]
    public string Status { get; set; } = "";

    public int Days { get; set; }

    /// <summary>The business day on which <see cref="Days"/> holds.</summary>
    public DateOnly StatusDate { get; set; }

    /// <summary>The <see cref="Stamps"/> of the output that set the status.</summary>
    public long AsOf { get; set; }

    /// <summary>Its TI, encrypted. Empty while only an asset has been heard of.</summary>
    public byte[] Record { get; set; } = [];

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
    public string RejectCode { get; set; } = "";

    public DateOnly OpenedOn { get; set; }

    /// <summary>Expected, until it has settled.</summary>
    public DateOnly? SettlementDate { get; set; }

    /// <summary>The day on which it first stood in a settlement file.</summary>
    public DateOnly? InstructionDate { get; set; }

    public int AssetCount { get; set; }

    /// <summary>Its USD assets, less its debits and short positions.</summary>
    public decimal Value { get; set; }

    public int Funds { get; set; }

    public int UnregisteredFunds { get; set; }

    public int UnregisteredAnnuities { get; set; }

    public int AssetErrors { get; set; }

    /// <summary>When this firm must act by, as Eastern ticks; null if nothing is asked of it.</summary>
    public long? Due { get; set; }

    public bool IsReceiver => Participant == Receiver;

    public string Contra => IsReceiver ? Deliverer : Receiver;

    public Standing Standing => new(Type, Status, Days);
}

[PrimaryKey(nameof(Participant), nameof(ControlNumber), nameof(Sequence))]
[Index(nameof(Participant), nameof(Security), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(Settling), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(OptionCategory), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(NeedsAttention))]
internal sealed class Asset
{
    [MaxLength(4)]
    public required string Participant { get; set; }

    [MaxLength(14)]
    public required string ControlNumber { get; set; }

    [MaxLength(6)]
    public required string Sequence { get; set; }

    /// <summary>Its AT, encrypted. Empty while only a registration or an answer has been heard of.</summary>
    public byte[] Record { get; set; } = [];

    public long AsOf { get; set; }

    /// <summary>Deleted, or missing from the last position file.</summary>
    public bool IsGone { get; set; }

    /// <summary>A line of a receiver's request, not something delivered.</summary>
    public bool IsRequested { get; set; }

    public bool IsInError { get; set; }

    public long ErrorAsOf { get; set; }

    /// <summary>Its ISIN or, for an option, its symbol.</summary>
    [MaxLength(12)]
    public string Security { get; set; } = "";

    [MaxLength(140)]
    public string Description { get; set; } = "";

    [MaxLength(4)]
    public string Category { get; set; } = "";

    [MaxLength(2)]
    public string OptionCategory { get; set; } = "";

    [MaxLength(7)]
    public string Requested { get; set; } = "";

    [MaxLength(7)]
    public string Settling { get; set; } = "";

    public decimal? Quantity { get; set; }

    public decimal? Amount { get; set; }

    [MaxLength(3)]
    public string Currency { get; set; } = "";

    /// <summary>A short position or a debit balance.</summary>
    public bool IsOwed { get; set; }

    /// <summary>P by the participant, D by default, blank for not yet.</summary>
    [MaxLength(1)]
    public string RegisteredBy { get; set; } = "";

    [MaxLength(1)]
    public string ValueFree { get; set; } = "";

    [MaxLength(1)]
    public string DebitCredit { get; set; } = "";

    /// <summary>The fund's or the carrier's latest answer.</summary>
    [MaxLength(3)]
    public string Answer { get; set; } = "";

    [MaxLength(200)]
    public string AnswerText { get; set; } = "";

    public long AnswerAsOf { get; set; }

    /// <summary>The last day of the carrier's clock.</summary>
    public DateOnly? ClockEnds { get; set; }

    [MaxLength(200)]
    public string InterfaceReject { get; set; } = "";

    /// <summary>Has a reject that nobody has dismissed, or is still with its carrier.</summary>
    public bool NeedsAttention { get; set; }

    public bool IsLive => !IsGone && Record.Length > 0;
}

/// <summary>One record of a transaction file, or a status that an evening set. Rows are only ever added.</summary>
[Index(nameof(Participant), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(Id))]
[Index(nameof(Participant), nameof(Date), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(Cycle), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(Outcome), nameof(ControlNumber))]
internal sealed class Posting
{
    /// <summary>The record type of a row that stands for an evening's status.</summary>
    public const string Evening = "ST";

    public long Id { get; set; }

    [MaxLength(4)]
    public required string Participant { get; set; }

    [MaxLength(14)]
    public required string ControlNumber { get; set; }

    public long Stamp { get; set; }

    /// <summary>The same for a record and for its copy in the end-of-day file.</summary>
    public long Fingerprint { get; set; }

    public DateOnly Date { get; set; }

    public int Cycle { get; set; }

    [MaxLength(2)]
    public required string RecordType { get; set; }

    [MaxLength(1)]
    public string Action { get; set; } = "";

    [MaxLength(4)]
    public string Submitter { get; set; } = "";

    [MaxLength(6)]
    public string Sequence { get; set; } = "";

    [MaxLength(12)]
    public string Security { get; set; } = "";

    public Outcome Outcome { get; set; }

    [MaxLength(2)]
    public string SystemReject { get; set; } = "";

    /// <summary>The reason that a firm gave, on a reject of its own.</summary>
    [MaxLength(2)]
    public string RejectCode { get; set; } = "";

    [MaxLength(3)]
    public string Status { get; set; } = "";

    /// <summary>The whole output record, encrypted.</summary>
    public byte[] Record { get; set; } = [];

    /// <summary>The item that caused it, if it was sent from here.</summary>
    public long? ItemId { get; set; }
}

/// <summary>A word by which the search box finds a transfer.</summary>
[PrimaryKey(nameof(Participant), nameof(ControlNumber), nameof(Text))]
[Index(nameof(Participant), nameof(Text), nameof(ControlNumber))]
internal sealed class SearchWord
{
    [MaxLength(4)]
    public required string Participant { get; set; }

    [MaxLength(14)]
    public required string ControlNumber { get; set; }

    [MaxLength(64)]
    public required string Text { get; set; }
}

/// <summary>Orders output by when NSCC made it, whenever it arrives here.</summary>
internal static class Stamps
{
    public const int EveningCycle = 99;

    public static long Of(DateOnly date, int cycle, int pass = 0) => (date.DayNumber * 1_000_000L) + (cycle * 10_000L) + pass;
}
