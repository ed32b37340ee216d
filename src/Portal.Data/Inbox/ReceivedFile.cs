using Portal.DataTrak.Output;

namespace Portal.Data.Inbox;

internal enum ReceivedState
{
    /// <summary>But for any records that are held.</summary>
    Applied,

    /// <summary>Nothing of it was applied, or nothing past the line that it had reached.</summary>
    SetAside,

    /// <summary>Set aside, and since dealt with by a supervisor.</summary>
    Dismissed,

    /// <summary>Found sound and stored, and being applied a few hundred transfers at a time.</summary>
    Applying,
}

/// <summary>A file that came from NSCC, kept whole whatever became of it.</summary>
[Index(nameof(Sha256))]
[Index(nameof(Participant), nameof(Date))]
[Index(nameof(State))]
internal sealed class ReceivedFile
{
    public long Id { get; set; }

    /// <summary>Blank for a file that is for none of our firms, or that does not say.</summary>
    [MaxLength(4)]
    public string Participant { get; set; } = "";

    [MaxLength(255)]
    public required string Name { get; set; }

    public OutputKind? Kind { get; set; }

    [MaxLength(40)]
    public string Description { get; set; } = "";

    public DateOnly? Date { get; set; }

    public int Cycle { get; set; }

    public int Records { get; set; }

    /// <summary>The <see cref="Storage.LayoutVersion"/> by which it was taken in.</summary>
    public int LayoutsId { get; set; }

    public Guid FileId { get; set; }

    public long Length { get; set; }

    [MaxLength(64)]
    public string Sha256 { get; set; } = "";

    public DateTime ReceivedAt { get; set; }

    public ReceivedState State { get; set; }

    /// <summary>The transfers that start on or before this line have been applied or held.</summary>
    public int AppliedThrough { get; set; }

    /// <summary>Why it was set aside, with the line.</summary>
    [MaxLength(500)]
    public string Fault { get; set; } = "";

    /// <summary>What was unusual about a file that was applied.</summary>
    [MaxLength(500)]
    public string Notice { get; set; } = "";
}
