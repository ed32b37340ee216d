namespace Portal.Data.Masters;

[Index(nameof(OptionSymbol))]
internal sealed class Security
{
    /// <summary>An ISIN, or an option's OCC symbol.</summary>
    [Key, MaxLength(21)]
    public required string Id { get; set; }

    [MaxLength(6)]
    public string OptionSymbol { get; set; } = "";

    [MaxLength(140)]
    public string Description { get; set; } = "";

    public decimal? Price { get; set; }

    [MaxLength(3)]
    public string Currency { get; set; } = "";

    [MaxLength(12)]
    public string Denomination { get; set; } = "";

    public bool IsIpo { get; set; }

    public bool IsNonTransferable { get; set; }

    public bool IsAuctionRate { get; set; }

    /// <summary>Settling locations, each with its reason if it has one, separated by commas.</summary>
    [MaxLength(100)]
    public string Locations { get; set; } = "";

    /// <summary>Its chills, locks and sanctions at DTC, one a line; null for a security that no ELISCA file has listed.</summary>
    [MaxLength(1000)]
    public string? Restrictions { get; set; }
}
