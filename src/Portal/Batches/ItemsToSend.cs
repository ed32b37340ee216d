using Portal.Data.Entry;
using Portal.Shell;
using Portal.Ui;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Transactions;

namespace Portal.Batches;

/// <summary>
/// What a sender reads of each item before confirming: all that was keyed, with sensitive values masked.
/// </summary>
internal static class ItemsToSend
{
    public const int PageSize = 25;

    private const int MostAssets = 10;

    private static readonly Field[] InOtherColumns =
    [
        TransferFields.Receiver,
        TransferFields.Deliverer,
        TransferFields.SubmitterNumber,
        TransferFields.Side,
        TransferFields.Reference,
    ];

    public static IReadOnlyList<Column<OpenItem>> Columns(CodeLists lists) =>
        [
            new("Item", open => MessageText.Padded(open.Item.Id, 4)) { Href = open => Links.Item(open.Item.Id) },
            new("Product", open => open.Transaction.Product.ListName),
            new("Receiver", open => open.Transaction.Transfer.Receiver)
            {
                Firm = open => open.Transaction.Transfer.Receiver,
            },
            new("Deliverer", open => open.Transaction.Transfer.Deliverer)
            {
                Firm = open => open.Transaction.Transfer.Deliverer,
            },
            new("What it says", open => string.Join('\n', Lines(open.Transaction, lists))) { Wraps = true },
            new("Keyed by", open => string.Join(", ", open.Item.Authors)),
        ];

    private static IEnumerable<string> Lines(Transaction transaction, CodeLists lists)
    {
        var keyed = transaction.Slots().Where(slot => IsKeyed(transaction, slot));
        var parts = keyed.GroupBy(slot => Differences.Part(transaction, slot)).ToList();
        foreach (var part in parts.Take(MostAssets + 1))
        {
            yield return part.Key + string.Join(" · ", part.Select(slot => Describe(transaction, slot, lists)));
        }

        if (parts.Count > MostAssets + 1)
        {
            yield return $"And {MessageText.Number(parts.Count - MostAssets - 1)} more, on the item's own page.";
        }
    }

    private static bool IsKeyed(Transaction transaction, Slot slot) =>
        !InOtherColumns.Contains(slot.Field)
        && transaction[slot] != ""
        && transaction[slot] != transaction.Product.PlacementOf(slot.Field)!.Default;

    private static string Describe(Transaction transaction, Slot slot, CodeLists lists) =>
        $"{transaction.Product.PlacementOf(slot.Field)!.Label}: {Display.Value(slot.Field, transaction[slot], lists)}";
}
