using Portal.DataTrak.Acord;
using Portal.Validation.Calendar;

namespace Portal.Data.Carriers;

/// <summary>A values inquiry about one annuity, and the carrier's answer.</summary>
[Index(nameof(Reference), IsUnique = true)]
[Index(nameof(Participant), nameof(ContractKey))]
internal sealed class CarrierInquiry
{
    public const int LongestContract = 30;

    public long Id { get; set; }

    [MaxLength(4)]
    public required string Participant { get; set; }

    public Guid Reference { get; set; }

    [MaxLength(4)]
    public required string Carrier { get; set; }

    [MaxLength(LongestContract)]
    public required string Contract { get; set; }

    /// <summary>The contract in capitals, by which it is found.</summary>
    [MaxLength(LongestContract)]
    public required string ContractKey { get; set; }

    [MaxLength(9)]
    public required string Cusip { get; set; }

    /// <summary>The business time that the request states, which in the sandbox is not the real one.</summary>
    public DateTime StatedAt { get; set; }

    public DateTime AskedAt { get; set; }

    /// <summary>When it was asked or, later, answered.</summary>
    public DateTime ChangedAt { get; set; }

    /// <summary>The response's XML, with its tax ids, birth dates and bank accounts already masked.</summary>
    public string? Answer { get; set; }

    public ValuesInquiry ToRequest() =>
        new(
            Reference,
            Participant,
            Carrier,
            Contract,
            Cusip,
            Eastern.From(new DateTimeOffset(StatedAt, TimeSpan.Zero))
        );
}
