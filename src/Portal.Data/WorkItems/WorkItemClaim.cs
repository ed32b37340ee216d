namespace Portal.Data.WorkItems;

/// <summary>Who has taken a work item.</summary>
[PrimaryKey(nameof(Participant), nameof(Key))]
internal sealed class WorkItemClaim
{
    [MaxLength(4)]
    public required string Participant { get; set; }

    [MaxLength(80)]
    public required string Key { get; set; }

    [MaxLength(120)]
    public required string User { get; set; }
}
