namespace Portal.Data.Batches;

/// <summary>Some items of a large batch that is stored, whose own rows do not yet say that they are sent.</summary>
internal sealed class UnmarkedItems
{
    public long Id { get; set; }

    public long BatchId { get; set; }

    public long FirstItemId { get; set; }

    public long LastItemId { get; set; }

    public List<long> ItemIds { get; set; } = [];
}
