using Portal.Data.Entry;
using Portal.Validation.Products;

namespace Portal.Data.Batches;

/// <summary>
/// What ACATS said to one item in one sending, once its batch has been resent under a new header. The item itself
/// keeps only the first answer that came.
/// </summary>
[PrimaryKey(nameof(BatchId), nameof(ItemId))]
[Index(nameof(ItemId))]
[Index(nameof(Participant), nameof(NeedsAttention))]
internal sealed class SendingAnswer
{
    /// <summary>The first batch, or a resend of it.</summary>
    public long BatchId { get; set; }

    public long ItemId { get; set; }

    [MaxLength(4)]
    public required string Participant { get; set; }

    public int AnsweredRecords { get; set; }

    public Outcome Outcome { get; set; }

    [MaxLength(20)]
    public string ControlNumber { get; set; } = "";

    [MaxLength(1000)]
    public string OutcomeNote { get; set; } = "";

    /// <summary>ACATS took it although another sending had been answered, and nobody has dismissed that.</summary>
    public bool NeedsAttention { get; set; }

    public void CopyFrom(Item item)
    {
        AnsweredRecords = item.AnsweredRecords;
        Outcome = item.Outcome;
        ControlNumber = item.ControlNumber;
        OutcomeNote = item.OutcomeNote;
    }

    /// <summary>Makes an untracked item show a sending's answer instead of its own.</summary>
    /// <param name="answer">Null if that sending has none.</param>
    public static Item Show(Item item, SendingAnswer? answer)
    {
        var ownControlNumber = Catalog.Get(item.Product).OpensTransfer ? "" : item.ControlNumber;
        item.AnsweredRecords = answer?.AnsweredRecords ?? 0;
        item.Outcome = answer?.Outcome ?? Outcome.Unanswered;
        item.ControlNumber = answer?.ControlNumber ?? ownControlNumber;
        item.OutcomeNote = answer?.OutcomeNote ?? "";
        return item;
    }
}
