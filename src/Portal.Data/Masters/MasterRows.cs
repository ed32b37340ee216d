using Portal.Validation.Statuses;

namespace Portal.Data.Masters;

/// <summary>A member of NSCC, ours or another.</summary>
internal sealed class Participant
{
    [Key, MaxLength(4)]
    public required string Number { get; set; }

    [MaxLength(80)]
    public required string Name { get; set; }

    [MaxLength(3)]
    public required string Type { get; set; }

    [MaxLength(5)]
    public string OccNumber { get; set; } = "";

    /// <summary>The shapes of its account numbers; see <see cref="AccountPatterns"/>.</summary>
    [MaxLength(200)]
    public string AccountPattern { get; set; } = "";

    /// <summary>Its <see cref="ParticipantDetails"/>, encrypted because they hold its tax id.</summary>
    public byte[] Details { get; set; } = [];

    public Member Member => new(Number, Name, Type, OccNumber);
}

/// <summary>Values by the labels of the master's columns.</summary>
internal sealed record ParticipantDetails(Dictionary<string, string> Information, List<Dictionary<string, string>> Settling, Dictionary<string, string> Registration);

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
