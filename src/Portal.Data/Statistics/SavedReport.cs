namespace Portal.Data.Statistics;

/// <summary>A report over a long range, made in the background and kept.</summary>
[Index(nameof(Participant), nameof(Id))]
internal sealed class SavedReport
{
    public long Id { get; set; }

    [MaxLength(4)]
    public required string Participant { get; set; }

    /// <summary>The firms that it covers. Only someone who serves them all may have it.</summary>
    public List<string> Firms { get; set; } = [];

    public bool IsAggregate { get; set; }

    public List<string> Categories { get; set; } = [];

    public DateOnly From { get; set; }

    public DateOnly To { get; set; }

    [MaxLength(120)]
    public required string RequestedBy { get; set; }

    public DateTime RequestedAt { get; set; }

    /// <summary>When a node last said that it was working on it. One that falls silent is taken over.</summary>
    public DateTime? WorkedAt { get; set; }

    public int Percent { get; set; }

    public Guid? FileId { get; set; }

    [MaxLength(100)]
    public string FileName { get; set; } = "";
}
