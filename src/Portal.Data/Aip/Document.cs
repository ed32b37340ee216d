using System.ComponentModel.DataAnnotations.Schema;
using Portal.Data.Batches;
using Portal.Validation.Identifiers;
using Portal.Validation.Sections;

namespace Portal.Data.Aip;

internal enum DocumentState
{
    /// <summary>Its manifest has yet to be filled in.</summary>
    Uploaded,
    Pending,
    Sent,
    RejectedByNscc,
    Acknowledged,
    RejectedByRecipient,

    /// <summary>Came from another member, and has not been answered.</summary>
    Received,

    /// <summary>Never sent. Kept for the record, and shown nowhere.</summary>
    Discarded,
}

/// <summary>One version of a PDF that a firm has sent or received through AIP.</summary>
[Index(nameof(Participant), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(State))]
[Index(nameof(Participant), nameof(Date))]
internal sealed class Document
{
    /// <summary>How long a recipient is expected to take.</summary>
    public static readonly TimeSpan TimeToAnswer = TimeSpan.FromHours(24);

    public long Id { get; set; }

    [MaxLength(4)]
    public required string Participant { get; set; }

    public bool IsIncoming { get; set; }

    [MaxLength(20)]
    public required string ControlNumber { get; set; }

    [MaxLength(2)]
    public required string Version { get; set; }

    public DocumentState State { get; set; }

    /// <summary>The other member's eight digits.</summary>
    [MaxLength(8)]
    public string Contra { get; set; } = "";

    [MaxLength(2)]
    public string TransactionType { get; set; } = "";

    [MaxLength(16)]
    public string SecurityIssue { get; set; } = "";

    [MaxLength(16)]
    public string SeriesIssue { get; set; } = "";

    [MaxLength(20)]
    public string FirmAccount { get; set; } = "";

    [MaxLength(20)]
    public string FundAccount { get; set; } = "";

    /// <summary>
    /// NSCC's reject codes, separated by spaces: of the document or, on a received one, of our answer.
    /// </summary>
    [MaxLength(20)]
    public string RejectCodes { get; set; } = "";

    /// <summary>The item that sends it or, for a received one, that answers it.</summary>
    public long? ItemId { get; set; }

    /// <summary>The name under which it was uploaded, with anything like a tax id masked.</summary>
    [MaxLength(255)]
    public string FileName { get; set; } = "";

    public Guid FileId { get; set; }

    public long Length { get; set; }

    /// <summary>The day on which it was sent or received.</summary>
    public DateOnly? Date { get; set; }

    /// <summary>For a received one, as Eastern ticks.</summary>
    public long? AnswerBy { get; set; }

    /// <summary>For a sent one, the day on which its recipient's reject came.</summary>
    public DateOnly? RejectedOn { get; set; }

    /// <summary>Of the last batch that carried it or its answer. <see cref="Documents"/> fills it in.</summary>
    [NotMapped]
    public BatchState? BatchState { get; set; }

    /// <summary>Its state says that it, or its answer, has gone. Its batch says otherwise.</summary>
    public bool IsUndelivered =>
        (State == DocumentState.Sent || (IsIncoming && State != DocumentState.Received))
        && BatchState is not (null or Batches.BatchState.Delivered or Batches.BatchState.Confirmed);

    /// <summary>The other member, by its participant number where it has one.</summary>
    public string Member =>
        ParticipantNumber.OfAipMember(Contra) is { IsWellFormed: true } number && number.AipMember == Contra
            ? number.Code
            : Contra;

    public string PdfName => ManifestSection.PdfNameOf(ControlNumber, Version);
}
