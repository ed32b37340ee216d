using Portal.Data.Storage;

namespace Portal.Data.Papers;

/// <summary>The names are the API's.</summary>
internal enum PaperKind
{
    SignedForm,
    Statement,
    Rescission,
    Letter,
    Other,
}

internal enum SigningMethod
{
    Ink,
    Electronic,
}

/// <summary>A file of a case. It belongs to a transfer, or to the request that opens one.</summary>
[Index(nameof(Participant), nameof(ControlNumber))]
[Index(nameof(Participant), nameof(Kind))]
[Index(nameof(ItemId))]
internal sealed class Paper
{
    public const int LongestSigner = 120;
    public const int LongestReason = 500;

    public long Id { get; set; }

    [MaxLength(4)]
    public required string Participant { get; set; }

    public long? ItemId { get; set; }

    /// <summary>Blank if it was attached to a request.</summary>
    [MaxLength(14)]
    public string ControlNumber { get; set; } = "";

    /// <summary>A keyed hash of whom and what the request named then.</summary>
    [MaxLength(32)]
    public string Subject { get; set; } = "";

    public PaperKind Kind { get; set; }

    /// <summary>With anything like a tax id masked.</summary>
    [MaxLength(255)]
    public required string FileName { get; set; }

    [MaxLength(40)]
    public required string MediaType { get; set; }

    public Guid FileId { get; set; }

    public long Length { get; set; }

    [MaxLength(64)]
    public string Sha256 { get; set; } = "";

    [MaxLength(120)]
    public string AddedBy { get; set; } = "";

    public DateTime AddedAt { get; set; }

    /// <summary>The day on which a form was signed, or that a statement is of.</summary>
    public DateOnly? Date { get; set; }

    [MaxLength(LongestSigner)]
    public string SignedBy { get; set; } = "";

    /// <summary>Null until the signature has been recorded.</summary>
    public SigningMethod? Method { get; set; }

    public DateTime? WithdrawnAt { get; set; }

    /// <summary>Who withdrew it, and why.</summary>
    [MaxLength(700)]
    public string Withdrawal { get; set; } = "";

    /// <summary>Of our own making, and so safe in a header and in a zip.</summary>
    public string StoredName => $"paper-{Id}.{MediaTypes.ExtensionOf(MediaType)}";

    public string Signature =>
        Method is null
            ? ""
            : $"Signed by {SignedBy} on {MessageText.Date(Date)}, "
                + $"{(Method == SigningMethod.Ink ? "in ink" : "electronically")}.";
}
