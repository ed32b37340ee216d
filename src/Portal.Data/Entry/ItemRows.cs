using System.Security.Cryptography;
using Portal.Data.Storage;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Data.Entry;

/// <summary>An item with its transaction opened.</summary>
internal sealed record OpenItem(Item Item, Transaction Transaction);

/// <summary>Moves transactions into and out of their rows.</summary>
internal static class ItemRows
{
    private static readonly Field Reference = TransferFields.Reference;

    public static OpenItem Open(this Encryptor encryptor, Item item) =>
        new(item, encryptor.Open(item.Product, item.Payload));

    /// <summary>
    /// Fills the row from a valid transaction, which is given a reference if it can carry one and has none.
    /// </summary>
    public static Item FillFrom(
        this Item item,
        Transaction transaction,
        Encryptor encryptor,
        string author,
        DateTime now
    )
    {
        var transfer = transaction.Transfer;
        if (transfer.Reference == "" && transaction.Product.PlacementOf(Reference) is not null)
        {
            // Without I, L, O and U, so that it can be read out over the phone. A run of X would look masked.
            transfer.Reference =
                item.Reference != ""
                    ? item.Reference
                    : "P" + RandomNumberGenerator.GetString("0123456789ABCDEFGHJKMNPQRSTVWYZ", 15);
        }

        var first = transaction.Assets.FirstOrDefault();
        item.Payload = encryptor.Seal(transaction);
        item.Reference = transfer.Reference;
        item.Receiver = transfer.Receiver;
        item.Deliverer = transfer.Deliverer;
        item.ControlNumber = transfer.ControlNumber;
        item.AssetSequence = first?.Sequence ?? "";
        item.Isin = first?.Isin ?? "";
        item.AccountType = transfer.AccountType;
        item.FollowsFrom = transaction.Product == Catalog.ResidualCredit ? transfer.AssociatedControlNumber : "";
        item.DelivererAccount = transfer.DelivererAccount.ToUpperInvariant();
        item.TaxIdHash = encryptor.Hash(transfer.PrimaryTaxId);
        item.RecordCount = RecordCountOf(transaction);
        if (transaction.Product.Channel != Channel.Acats)
        {
            item.ControlNumber = transaction.Manifest.ControlNumber;
            item.AssetSequence = transaction.Manifest.Version;
        }

        item.Authors = [.. item.Authors.Union([author])];
        item.ChangedBy = author;
        item.ChangedAt = now;
        return item;
    }

    private static int RecordCountOf(Transaction transaction)
    {
        var type = transaction.Product.RecordType;
        if (type == RecordType.Transfer)
        {
            return 1 + transaction.Assets.Count + (transaction.HasRegistration ? 1 : 0);
        }

        return type == RecordType.Asset ? transaction.Assets.Count : 1;
    }
}
