using Portal.Data.Entry;
using Portal.Validation.Codes;

namespace Portal.Data.Ledger;

/// <summary>One record of a transaction file, or a status that an evening set. Rows are only ever added.</summary>
[Index(nameof(Participant), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(Id))]
[Index(nameof(Participant), nameof(Date), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(Cycle), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(Outcome), nameof(ControlNumber))]
internal sealed class Posting
{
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
    public required RecordType RecordType { get; set; }

    [MaxLength(1)]
    public RecordAction Action { get; set; } = RecordAction.None;

    [MaxLength(4)]
    public string Submitter { get; set; } = "";

    [MaxLength(6)]
    public string Sequence { get; set; } = "";

    [MaxLength(12)]
    public string Security { get; set; } = "";

    public Outcome Outcome { get; set; }

    [MaxLength(2)]
    public SystemRejectReason SystemReject { get; set; } = SystemRejectReason.None;

    /// <summary>The reason that a firm gave, on a reject of its own.</summary>
    [MaxLength(2)]
    public RejectReason RejectCode { get; set; } = RejectReason.None;

    [MaxLength(3)]
    public TransferStatus Status { get; set; } = TransferStatus.None;

    /// <summary>The whole output record, encrypted.</summary>
    public byte[] Record { get; set; } = [];

    /// <summary>The <see cref="Storage.LayoutVersion"/> by which its record is read.</summary>
    public int LayoutsId { get; set; }

    /// <summary>The item that caused it, if it was sent from here.</summary>
    public long? ItemId { get; set; }

    public bool IsEveningStatus => RecordType == RecordType.EveningStatus;
}
