using Portal.Data.Entry;
using Portal.Shell;
using Portal.Ui;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;

namespace Portal.Batches;

/// <summary>What the lists of a product show, and what they can be searched by.</summary>
internal static class ItemColumns
{
    private static readonly Field TaxId = TransferFields.PrimaryTaxId;

    public static IEnumerable<Column<OpenItem>> For(Product product)
    {
        yield return new("Item Number", open => MessageText.Padded(open.Item.Id, 4))
        {
            Href = open => Links.Item(open.Item.Id),
        };
        if (product.Channel != Channel.Acats)
        {
            yield return new("Recipient", open => open.Transaction.Manifest.Recipient)
            {
                Firm = open => ParticipantNumber.OfAipMember(open.Transaction.Manifest.Recipient),
            };
            yield return new("Document", open => open.Transaction.Manifest.PdfName)
            {
                Href = open => Links.Transfer(open.Item.ControlNumber),
            };
            yield return new(product == Catalog.AipAnswer ? "Record Type" : "Transaction Type", open =>
                open.Transaction.Manifest.Answer + open.Transaction.Manifest.TransactionType
            );
            yield break;
        }

        if (product.Panels.Any(panel => panel.Repeats == Repeats.PerPayable))
        {
            yield return new("Payables", open => $"{open.Transaction.Payables.Count}")
            {
                Href = open => Links.Item(open.Item.Id),
            };
        }

        yield return new("Receiver", open => open.Item.Receiver) { Firm = open => open.Item.Receiver };
        yield return new("Deliverer", open => open.Item.Deliverer) { Firm = open => open.Item.Deliverer };
        foreach (var column in product.OpensTransfer ? OfOpening(product) : OfAction(product))
        {
            yield return column;
        }
    }

    public static IReadOnlyList<Criterion> Criteria(Product product)
    {
        if (product.Channel != Channel.Acats)
        {
            return [Criterion.For("control", "Control Number", s => s.Manifest.ControlNumber)];
        }

        List<Criterion> criteria =
        [
            Criterion.For("receiver", "Original Receiver", s => s.Transfer.Receiver),
            Criterion.For("deliverer", "Original Deliverer", s => s.Transfer.Deliverer),
        ];
        if (product.OpensTransfer)
        {
            criteria.Add(Criterion.For("customer", "SSN", s => s.Transfer.PrimaryTaxId));
            criteria.Add(Criterion.For("account-type", "Account Type", s => s.Transfer.AccountType));
            return criteria;
        }

        criteria.Add(Criterion.For("control", "ACATS Control Number", s => s.Transfer.ControlNumber));
        if (product.HasAssets && !product.TakesMoreAssets && product != Catalog.DeleteAsset)
        {
            criteria.Add(Criterion.For("isin", "ISIN", s => s.Asset.Isin));
        }

        return criteria;
    }

    public static ItemSearch Search(Product product, Query query) =>
        new(product)
        {
            Receiver = query["receiver"],
            Deliverer = query["deliverer"],
            TaxIdHash = query["customer"],
            AccountType = query["account-type"],
            ControlNumber = query["control"],
            Isin = query["isin"],
        };

    private static IEnumerable<Column<OpenItem>> OfOpening(Product product)
    {
        yield return new("SSN", open => TaxId.Mask(open.Transaction.Transfer.PrimaryTaxId));
        yield return new("Account Type", open => open.Item.AccountType);
        yield return new("Customer Name", open => open.Transaction.Transfer.CustomerName) { Wraps = true };
        if (product.TakesMoreAssets)
        {
            yield return new("Assets", open => $"{open.Transaction.Assets.Count}") { IsNumber = true };
        }
    }

    private static IEnumerable<Column<OpenItem>> OfAction(Product product)
    {
        yield return new("TIF", open => open.Transaction.Transfer.ControlNumber);
        if (product.HasAssets && product != Catalog.AddAsset)
        {
            yield return new("Asset Sequence", open => open.Item.AssetSequence);
        }

        if (product.HasAssets && product != Catalog.DeleteAsset)
        {
            yield return new("ISIN", open =>
                open.Transaction.Assets.Count > 1
                    ? $"{open.Item.Isin} and {open.Transaction.Assets.Count - 1} more"
                    : open.Item.Isin
            );
        }

        if (product.DescribesAssets)
        {
            yield return new("Settling Location", open =>
                string.Join(", ", open.Transaction.Assets.Select(asset => asset.Settling).Distinct())
            )
            {
                Wraps = true,
            };
        }

        if (product == Catalog.RejectTransfer)
        {
            yield return new("Reason Code", open => open.Transaction.Transfer.RejectReason);
        }
    }
}
