using Portal.Data.Entry;
using Portal.Validation.Codes;
using Portal.Validation.Products;
using Portal.Validation.Rules;

namespace Portal.Data.Batches;

/// <summary>Something that the sender is told about one item.</summary>
internal sealed record Remark(long ItemId, string Message)
{
    public override string ToString() => $"Item {ItemId}: {Message}";
}

/// <summary>
/// What a sender is shown and then confirms. Exactly these items are sent, as they were then, or none.
/// </summary>
internal sealed record SendPlan(string Firm, DateOnly Date)
{
    public Guid Token { get; init; } = Guid.NewGuid();

    public List<(Product Product, ItemVersion Item)> Items { get; } = [];

    /// <summary>Why each item that stays pending does so.</summary>
    public List<Remark> HeldBack { get; } = [];

    /// <summary>What the sender must acknowledge.</summary>
    public List<Remark> Warnings { get; } = [];

    /// <summary>The second-person rule was applied to these items.</summary>
    public bool RequiresSecondPerson { get; set; }

    public int RecordCount { get; private set; }

    /// <summary>The AIP documents that carry a fee.</summary>
    public int ChargedDocuments { get; private set; }

    /// <summary>The next cutoff, Eastern, past which its checks no longer hold.</summary>
    public DateTime GoodUntil { get; set; } = DateTime.MaxValue;

    /// <summary>When it will leave, if not at once.</summary>
    public List<string> Notices { get; } = [];

    public void Add(OpenItem open, IEnumerable<Problem> warnings)
    {
        var (item, transaction) = open;
        Items.Add((transaction.Product, item.ItemVersion));
        Warnings.AddRange(warnings.Select(warning => new Remark(item.Id, warning.Message)));
        RecordCount += item.RecordCount;
        if (transaction.Product == Catalog.AipDocument && transaction.Manifest.TransactionType != AipCodes.Resubmission)
        {
            ChargedDocuments++;
        }
    }
}
