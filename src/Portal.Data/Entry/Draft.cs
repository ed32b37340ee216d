namespace Portal.Data.Entry;

/// <summary>A half-filled form. Each form that is opened has its own, so two tabs never overwrite each other.</summary>
[Index(nameof(User), nameof(Participant), nameof(Product))]
internal sealed class Draft
{
    public Guid Id { get; set; }

    [MaxLength(120)]
    public required string User { get; set; }

    [MaxLength(4)]
    public required string Participant { get; set; }

    [MaxLength(32)]
    public required string Product { get; set; }

    /// <summary>The item being edited, if it is not a new one.</summary>
    public long? ItemId { get; set; }

    public int ItemVersion { get; set; }

    public required byte[] Payload { get; set; }

    public DateTime SavedAt { get; set; }
}
