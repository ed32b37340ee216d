namespace Portal.Data.Entry;

internal enum ItemState
{
    Pending,
    Sent,

    /// <summary>Kept for the record, and shown nowhere.</summary>
    Deleted,
}

/// <summary>What ACATS did with a record, from best to worst. An item has the worst of its records'.</summary>
internal enum Outcome
{
    Unanswered,
    Accepted,
    Modified,
    AcceptedWithError,
    Rejected,
}

/// <summary>
/// A stored transaction. All of it is in the encrypted payload; the other columns are copies to search by.
/// </summary>
[Index(nameof(Participant), nameof(State), nameof(Product), nameof(Id), nameof(Version), nameof(ImportId))]
[Index(nameof(Participant), nameof(Reference))]
[Index(nameof(Participant), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(DelivererAccount))]
[Index(nameof(Participant), nameof(NeedsAttention))]
[Index(nameof(BatchId), nameof(Outcome))]
[Index(nameof(FollowsFrom))]
[Index(nameof(RepeatsTransfer))]
[Index(nameof(ImportHash))]
internal sealed class Item
{
    public long Id { get; set; }

    [MaxLength(4)]
    public required string Participant { get; set; }

    [MaxLength(32)]
    public required string Product { get; set; }

    public ItemState State { get; set; }

    /// <summary>Goes up with every change, so that nobody overwrites or sends what they have not seen.</summary>
    public int Version { get; set; } = 1;

    public byte[] Payload { get; set; } = [];

    [MaxLength(20)]
    public string Reference { get; set; } = "";

    [MaxLength(4)]
    public string Receiver { get; set; } = "";

    [MaxLength(4)]
    public string Deliverer { get; set; } = "";

    /// <summary>The transfer that it acts on or, once answered, the one that it opened.</summary>
    [MaxLength(20)]
    public string ControlNumber { get; set; } = "";

    /// <summary>For an AIP item, whose control number is the document's, the version.</summary>
    [MaxLength(6)]
    public string AssetSequence { get; set; } = "";

    [MaxLength(12)]
    public string Isin { get; set; } = "";

    [MaxLength(2)]
    public string AccountType { get; set; } = "";

    [MaxLength(20)]
    public string DelivererAccount { get; set; } = "";

    [MaxLength(32)]
    public string TaxIdHash { get; set; } = "";

    public int RecordCount { get; set; }

    /// <summary>Everyone who keyed or changed it, the first of them first.</summary>
    public List<string> Authors { get; set; } = [];

    [MaxLength(120)]
    public string ChangedBy { get; set; } = "";

    public DateTime ChangedAt { get; set; }

    /// <summary>0 unless it was imported. It is listed nowhere until that import is whole.</summary>
    public long ImportId { get; set; }

    /// <summary>A keyed hash of the transaction as its file gave it; 0 unless it was imported.</summary>
    public long ImportHash { get; set; }

    /// <summary>For a Residual Credit, the transfer that delivered its account.</summary>
    [MaxLength(14)]
    public string FollowsFrom { get; set; } = "";

    /// <summary>The transfer that ended unsettled, and that this one asks for again.</summary>
    [MaxLength(14)]
    public string RepeatsTransfer { get; set; } = "";

    /// <summary>The rejected item that it takes the place of.</summary>
    public long? CorrectsId { get; set; }

    public long? BatchId { get; set; }

    public Outcome Outcome { get; set; }

    public int AnsweredRecords { get; set; }

    /// <summary>Why it was rejected, and for which field.</summary>
    [MaxLength(1000)]
    public string OutcomeNote { get; set; } = "";

    /// <summary>Rejected, and neither corrected nor dismissed yet.</summary>
    public bool NeedsAttention { get; set; }

    public ItemVersion ItemVersion => new(Id, Version);
}
