namespace Portal.Data.Cases;

internal enum CaseTaskKind
{
    SellFraction,
}

/// <summary>Something that the firm must do about a transfer, of which ACATS's own records say nothing.</summary>
[Index(nameof(Participant), nameof(ClosedOn))]
[Index(nameof(Participant), nameof(ControlNumber))]
internal sealed class CaseTask
{
    public const int LongestDescription = 140;
    public const int MostPlaces = 7;

    public long Id { get; set; }

    [MaxLength(4)]
    public required string Participant { get; set; }

    [MaxLength(14)]
    public required string ControlNumber { get; set; }

    public CaseTaskKind Kind { get; set; }

    /// <summary>The item that it comes from, and lapses with.</summary>
    public long? ItemId { get; set; }

    /// <summary>An ISIN, an option's OCC symbol, or CASH.</summary>
    [MaxLength(21)]
    public string Security { get; set; } = "";

    [MaxLength(LongestDescription)]
    public string Description { get; set; } = "";

    public decimal? Quantity { get; set; }

    public decimal? Amount { get; set; }

    [MaxLength(3)]
    public string Currency { get; set; } = "";

    public DateOnly OpenedOn { get; set; }

    public DateOnly DueOn { get; set; }

    public DateOnly? ClosedOn { get; set; }

    /// <summary>Who closed it, and why.</summary>
    [MaxLength(700)]
    public string Closing { get; set; } = "";
}
