using Portal.Data.Entry;
using Portal.Validation.Products;

namespace Portal.Data.Batches;

/// <summary>Something that the sender is told about one item.</summary>
internal sealed record Remark(long ItemId, string Message)
{
    public override string ToString() => $"Item {ItemId}: {Message}";
}

/// <summary>What a sender is shown and then confirms. Exactly these items are sent, as they were then, or none.</summary>
internal sealed record SendPlan(string Firm, DateOnly Date)
{
    public Guid Token { get; init; } = Guid.NewGuid();

    public List<(Product Product, Seen Item)> Items { get; } = [];

    /// <summary>Why each item that stays pending does so.</summary>
    public List<Remark> HeldBack { get; } = [];

    /// <summary>What the sender must acknowledge.</summary>
    public List<Remark> Warnings { get; } = [];

    /// <summary>The second-person rule was applied to these items.</summary>
    public bool HadSecondPerson { get; set; }

    public int RecordCount { get; set; }

    /// <summary>The next cutoff, Eastern, past which its checks no longer hold.</summary>
    public DateTime GoodUntil { get; set; } = DateTime.MaxValue;

    /// <summary>When it will leave, if not at once.</summary>
    public List<string> Notices { get; } = [];
}
