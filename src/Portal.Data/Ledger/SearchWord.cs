namespace Portal.Data.Ledger;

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
