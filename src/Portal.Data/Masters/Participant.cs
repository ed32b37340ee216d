using Portal.Validation.Statuses;

namespace Portal.Data.Masters;

/// <summary>A member of NSCC, ours or another.</summary>
internal sealed class Participant
{
    [Key, MaxLength(4)]
    public required string Number { get; set; }

    [MaxLength(200)]
    public required string Name { get; set; }

    [MaxLength(3)]
    public required string Type { get; set; }

    [MaxLength(5)]
    public string OccNumber { get; set; } = "";

    /// <summary>The shapes of its account numbers; see <see cref="Validation.Identifiers.AccountPatterns"/>.</summary>
    [MaxLength(200)]
    public string AccountPattern { get; set; } = "";

    /// <summary>Its <see cref="ParticipantDetails"/>, encrypted because they hold its tax id.</summary>
    public byte[] Details { get; set; } = [];

    public Member Member => new(Number, Name, Type, OccNumber);
}

/// <summary>Values by the labels of the master's columns.</summary>
internal sealed record ParticipantDetails(
    Dictionary<string, string> Information,
    List<Dictionary<string, string>> Settling,
    Dictionary<string, string> Registration
);
