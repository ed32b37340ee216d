using System.Security.Cryptography;
using Portal.Data.Storage;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Data.Entry;

/// <summary>An item with its transaction opened.</summary>
internal sealed record OpenItem(Item Item, Transaction Transaction);

/// <summary>Moves transactions into and out of their rows.</summary>
internal static class ItemRows
{
    private static readonly Field Reference = FieldCatalog.Of(s => s.Transfer.Reference);

    public static OpenItem Open(this Vault vault, Item item) => new(item, vault.Open(item.Product, item.Payload));

    /// <summary>Fills the row from a valid transaction, which is given a reference if it can carry one and has none.</summary>
    public static Item Holding(this Item item, Transaction transaction, Vault vault, string author, DateTime now)
    {
        var transfer = transaction.Transfer;
        if (transfer.Reference == "" && transaction.Product.PlacementOf(Reference) is not null)
        {
            // Without I, L, O and U, so that it can be read out over the phone.
            transfer.Reference = item.Reference != "" ? item.Reference : "P" + RandomNumberGenerator.GetString("0123456789ABCDEFGHJKMNPQRSTVWXYZ", 15);
        }

        var first = transaction.Assets.FirstOrDefault();
        item.Payload = vault.Seal(transaction);
        (item.Reference, item.Receiver, item.Deliverer, item.ControlNumber) = (transfer.Reference, transfer.Receiver, transfer.Deliverer, transfer.ControlNumber);
        (item.AssetSequence, item.Isin) = (first?.Sequence ?? "", first?.Isin ?? "");
        (item.AccountType, item.DelivererAccount, item.TaxIdHash) = (transfer.AccountType, transfer.DelivererAccount.ToUpperInvariant(), vault.Hash(transfer.PrimaryTaxId));
        item.RecordCount = transaction.Product.RecordType switch
        {
            "TI" => 1 + transaction.Assets.Count + (transaction.HasRegistration ? 1 : 0),
            "AT" => transaction.Assets.Count,
            _ => 1,
        };
        if (transaction.Product.Channel != Channel.Acats)
        {
            (item.ControlNumber, item.AssetSequence) = (transaction.Manifest.ControlNumber, transaction.Manifest.Version);
        }

        (item.Authors, item.ChangedBy, item.ChangedAt) = ([.. item.Authors.Union([author])], author, now);
        return item;
    }
}
