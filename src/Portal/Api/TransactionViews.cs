using System.ComponentModel;
using System.Text.Json.Nodes;
using Portal.Data.Entry;

namespace Portal.Api;

internal sealed record TransactionView(
    long Id,
    [property: Description("Goes up with every change.")] int Version,
    string Product,
    ItemState State,
    string? Reference,
    [property: Description("The transfer that it acts on or, once answered, the one that it opened.")]
        string? ControlNumber,
    long? BatchId,
    Outcome Outcome,
    [property: Description("Why ACATS rejected it.")] string? OutcomeNote,
    [property: Description("Everyone who keyed or changed it. Under the second-person rule none of them can send it.")]
        List<string> Authors,
    DateTimeOffset ChangedAt,
    JsonObject Input
)
{
    public static TransactionView Of(OpenItem open)
    {
        var item = open.Item;
        return new(
            item.Id,
            item.Version,
            item.Product,
            item.State,
            item.Reference.OrNull(),
            item.ControlNumber.OrNull(),
            item.BatchId,
            item.Outcome,
            item.OutcomeNote.OrNull(),
            item.Authors,
            item.ChangedAt.AsUtc(),
            TransactionWriter.Write(open.Transaction)
        );
    }
}

internal sealed record CreatedTransaction(
    TransactionView Transaction,
    [property: Description("By field path.")] Dictionary<string, List<string>> Warnings
);
