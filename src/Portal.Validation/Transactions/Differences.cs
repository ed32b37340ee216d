using Portal.Validation.Fields;
using Portal.Validation.Products;

namespace Portal.Validation.Transactions;

/// <summary>Puts transactions and their changes into words, with sensitive values masked.</summary>
internal static class Differences
{
    public static string Summary(Transaction transaction)
    {
        var transfer = transaction.Transfer;
        var assets = transaction.Assets.Count(asset => !asset.IsBlank);
        string[] parts =
        [
            transaction.Product.Name,
            transfer.Deliverer == "" ? "" : $"{transfer.Deliverer} to {transfer.Receiver}",
            transfer.CustomerName,
            transaction.Product.Channel == Channel.Acats
                ? ""
                : (
                    $"{transaction.Manifest.PdfName} to {transaction.Manifest.Recipient} "
                    + $"{transaction.Manifest.Answer}"
                ).TrimEnd(),
            transaction.Product.DescribesAssets ? MessageText.Count(assets, "asset") : "",
            transfer.Reference == "" ? "" : $"reference {transfer.Reference}",
        ];
        return string.Join(", ", parts.Where(part => part != "")) + ".";
    }

    /// <summary>One line for each field whose value differs.</summary>
    public static List<string> Between(Transaction before, Transaction after)
    {
        var old = Values(before);
        var now = Values(after);
        return
        [
            .. old
                .Keys.Union(now.Keys)
                .Select(slot =>
                    (Slot: slot, Old: old.GetValueOrDefault(slot, ""), New: now.GetValueOrDefault(slot, ""))
                )
                .Where(change => change.Old != change.New)
                .Select(change =>
                    $"{Name(after, change.Slot)}: {Shown(change.Slot, change.Old)} → {Shown(change.Slot, change.New)}"
                ),
        ];
    }

    /// <summary>A field's label, with the asset or payable that it belongs to.</summary>
    public static string Name(Transaction transaction, Slot slot) =>
        Part(transaction, slot) + transaction.Product.PlacementOf(slot.Field)!.Column;

    /// <summary>Such as "Asset 2, "; nothing for a field that the product has only once.</summary>
    public static string Part(Transaction transaction, Slot slot) =>
        slot.Field.Repeats switch
        {
            Repeats.PerAsset when transaction.Product.TakesMoreAssets => $"Asset {slot.Index + 1}, ",
            Repeats.PerPayable => $"Payable {slot.Index + 1}, ",
            _ => "",
        };

    private static Dictionary<Slot, string> Values(Transaction transaction) =>
        transaction.Slots().ToDictionary(slot => slot, slot => transaction[slot]);

    private static string Shown(Slot slot, string value) => value == "" ? "(blank)" : slot.Field.Mask(value);
}
