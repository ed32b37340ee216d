using Portal.Validation.Products;

namespace Portal.Data.Batches;

internal enum BatchState
{
    Queued,
    Delivered,

    /// <summary>The last try failed, and another will follow.</summary>
    Failed,

    /// <summary>It may or may not have arrived. Nothing more happens until a supervisor decides.</summary>
    Unknown,

    /// <summary>Its header's date passed before it could be delivered.</summary>
    Stale,
    Confirmed,
    Refused,

    /// <summary>Given up in favour of a resend, or its items went back to pending.</summary>
    Withdrawn,
}

/// <summary>Items written into a file. Its bytes never change.</summary>
[Index(nameof(Participant), nameof(SysId), nameof(Date), nameof(Originator), nameof(Number), IsUnique = true)]
[Index(nameof(Participant), nameof(State))]
[Index(nameof(Participant), nameof(Id))]
[Index(nameof(SendToken))]
[Index(nameof(ResendOfId))]
internal sealed class Batch
{
    public const string OldLayoutWarning =
        "This batch was built in the old layout for options and annuities, which had some "
        + "values in the wrong bytes. Its file cannot change, so NSCC may reject or misread those assets. Check them "
        + "when they are answered, and key them again if need be.";

    public const string OtherLayoutsWarning =
        "A record layout has been overridden since this batch was built. Its records keep their bytes, so NSCC may "
        + "reject or misread them.";

    public long Id { get; set; }

    [MaxLength(4)]
    public required string Participant { get; set; }

    [MaxLength(4)]
    public required string Originator { get; set; }

    public Channel Channel { get; set; }

    [MaxLength(5)]
    public required string SysId { get; set; }

    /// <summary>The business day in its header.</summary>
    public DateOnly Date { get; set; }

    public int Number { get; set; }

    /// <summary>
    /// Names the confirmation that made it, so that a second click finds this batch instead of making another.
    /// </summary>
    public Guid SendToken { get; set; }

    /// <summary>
    /// Set when it carries an earlier batch's records under a new header. The items stay with that batch.
    /// </summary>
    public long? ResendOfId { get; set; }

    /// <summary>Its items were copied back to pending, so its records must never be sent again.</summary>
    public bool ItemsReturned { get; set; }

    /// <summary>It was sent or resent by this version with records that an earlier one built.</summary>
    public bool HasOldLayout { get; set; }

    /// <summary>DataTrak had confirmed it before it was queued again, which its state then no longer says.</summary>
    public bool WasConfirmed { get; set; }

    /// <summary>It was sent while the second-person rule was off. Version 0.1.0 did not record this.</summary>
    public bool LacksSecondPerson { get; set; }

    /// <summary>The <see cref="Storage.LayoutVersion"/> in which its records were written.</summary>
    public int LayoutsId { get; set; }

    public int ItemCount { get; set; }

    public int RecordCount { get; set; }

    public Guid FileId { get; set; }

    public long FileLength { get; set; }

    [MaxLength(64)]
    public string Sha256 { get; set; } = "";

    [MaxLength(120)]
    public string SentBy { get; set; } = "";

    public DateTime SentAt { get; set; }

    /// <summary>
    /// When its items should have been answered, as Eastern ticks; null where no answer is due by a set time.
    /// </summary>
    public long? AnswerBy { get; set; }

    /// <summary>The warnings that the sender acknowledged, one a line.</summary>
    public string Warnings { get; set; } = "";

    public BatchState State { get; set; }

    [MaxLength(1000)]
    public string StateNote { get; set; } = "";

    [MaxLength(120)]
    public string? ReviewedBy { get; set; }

    public DateTime? ReviewedAt { get; set; }

    [MaxLength(1000)]
    public string ReviewComment { get; set; } = "";

    public string Title => $"Batch {MessageText.Padded(Number, 3)} of {MessageText.Date(Date)}{ChannelInTitle}";

    /// <summary>The batch that its items belong to.</summary>
    public long ItemsBatchId => ResendOfId ?? Id;

    private string ChannelInTitle =>
        Channel switch
        {
            Channel.AipDocuments => " (AIP documents)",
            Channel.AipAnswers => " (AIP answers)",
            _ => "",
        };
}
