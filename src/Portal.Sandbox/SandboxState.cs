using System.Text.Json.Serialization;
using Portal.Validation.Identifiers;

namespace Portal.Sandbox;

/// <summary>
/// Everything that the sandbox remembers. It is stored as JSON, so its property names are a storage format.
/// </summary>
internal sealed class SandboxState
{
    /// <summary>How many runs have been completed.</summary>
    public int Runs { get; set; }

    /// <summary>Eastern. Its date is the business day that is open; null before the first run.</summary>
    public DateTime? Clock { get; set; }

    /// <summary>Orders the runs of the open day.</summary>
    public int Pass { get; set; }

    public int LastControlSequence { get; set; }

    /// <summary>The batches processed on the open day. An earlier day's would be refused for its date.</summary>
    public HashSet<string> Batches { get; set; } = [];

    /// <summary>The files written on the open day, and how many of each name.</summary>
    public Dictionary<string, int> FileNames { get; set; } = [];

    /// <summary>Each firm's transaction records of the open day, for its end-of-day file.</summary>
    public Dictionary<string, List<string>> DayRecords { get; set; } = [];

    public Dictionary<string, Transfer> Transfers { get; set; } = [];

    /// <summary>AIP's documents, by control number.</summary>
    public Dictionary<string, SentDocument> Documents { get; set; } = [];

    /// <summary>On how many mornings the automatic firms have sent each firm requests.</summary>
    public Dictionary<string, int> RequestMornings { get; set; } = [];

    /// <summary>The firm's own layout files, in which its records stand. Version 0.2.0 left it null.</summary>
    public Dictionary<string, string>? OwnLayouts { get; set; }

    public ControlNumber NextControlNumber(DateOnly date)
    {
        LastControlSequence++;
        return ControlNumber.Of(date, LastControlSequence);
    }
}

internal sealed class Transfer
{
    public required ControlNumber ControlNumber { get; set; }

    public required ParticipantNumber Receiver { get; set; }

    public required ParticipantNumber Deliverer { get; set; }

    [JsonPropertyName("Standing")]
    public required TransferState State { get; set; }

    /// <summary>Its TI as it now stands.</summary>
    public required string Record { get; set; }

    public List<Asset> Assets { get; set; } = [];

    /// <summary>Set once it has reached 310.</summary>
    public DateOnly? SettlementDate { get; set; }

    /// <summary>Its final status has been in a position file, and it will be in no more.</summary>
    public bool IsClosed { get; set; }

    /// <summary>What an automatic firm has already done, so that it does nothing twice.</summary>
    public HashSet<string> Answered { get; set; } = [];

    [JsonIgnore]
    public IEnumerable<Asset> LiveAssets => Assets.Where(asset => !asset.IsDeleted);

    /// <summary>The sandbox gives a transfer that it rejects to the submitter alone.</summary>
    public ParticipantNumber? OnlyFor { get; set; }

    [JsonIgnore]
    public ParticipantNumber[] Audience => OnlyFor is { } submitter ? [submitter] : [Receiver, Deliverer];
}

internal sealed class Asset
{
    public required string Sequence { get; set; }

    /// <summary>Its AT as it now stands, with the settling location that ACATS chose.</summary>
    public required string Record { get; set; }

    public string Requested { get; set; } = "";

    public bool IsDeleted { get; set; }

    public bool IsInError { get; set; }

    /// <summary>The FR or IR that registered it.</summary>
    public string? Registration { get; set; }

    /// <summary>One of <see cref="Validation.Codes.Registrars"/>.</summary>
    public string RegisteredBy { get; set; } = "";

    /// <summary>The fund's or the carrier's latest answer.</summary>
    public string Answer { get; set; } = "";

    /// <summary>When the carrier's twenty business days began.</summary>
    public DateOnly? ClockStarted { get; set; }

    /// <summary>A registration belongs to the security, and lapses when the deliverer changes that.</summary>
    public void ForgetRegistration()
    {
        Registration = null;
        RegisteredBy = "";
        Answer = "";
        ClockStarted = null;
    }
}

/// <param name="Version">The latest that was accepted.</param>
internal sealed record SentDocument(string Recipient, int Version);
