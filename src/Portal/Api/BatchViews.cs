using System.ComponentModel;
using Portal.Data.Batches;

namespace Portal.Api;

internal sealed record BatchView(
    long Id,
    int Number,
    [property: Description("The business day in its header.")] DateOnly Date,
    BatchState State,
    string? StateNote,
    int TransactionCount,
    int RecordCount,
    [property: Description("Of the file's exact bytes.")] string Sha256,
    string SentBy,
    DateTimeOffset SentAt,
    [property: Description("The earlier batch whose records it carries under a new header.")] long? ResendOfId
)
{
    public static BatchView Of(Batch batch) =>
        new(
            batch.Id,
            batch.Number,
            batch.Date,
            batch.State,
            batch.StateNote.OrNull(),
            batch.ItemCount,
            batch.RecordCount,
            batch.Sha256,
            batch.SentBy,
            batch.SentAt.AsUtc(),
            batch.ResendOfId
        );
}

internal sealed record SentView(
    [property: Description("One, unless AIP items were sent too, which travel in files of their own.")]
        List<BatchView> Batches,
    [property: Description("Why each transaction that stays pending does so, by its id.")]
        Dictionary<string, List<string>> HeldBack,
    [property: Description("What was acknowledged, by transaction id.")] Dictionary<string, List<string>> Warnings,
    List<string> Notices
);

internal sealed record DeliveryView(string FileName, BatchState State, string? Note, DateTimeOffset? DeliveredAt);

internal sealed record BatchDetailView(BatchView Batch, List<ItemCount> Counts, List<DeliveryView> Deliveries);
