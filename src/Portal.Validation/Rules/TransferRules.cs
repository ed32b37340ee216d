using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>The parties, the customer, and which side may do what.</summary>
internal sealed class TransferRules : RuleSet
{
    private const string NoAccount = "does not look like a whole account number";

    /// <summary>What Adjust Transfer can change.</summary>
    public static IReadOnlyList<Field> Adjustable { get; } = [.. Panels.Customer(), FieldCatalog.Of(s => s.Transfer.Comments)];

    public TransferRules()
    {
        Require(s => new { s.Transfer.Type, s.Transfer.SubmitterNumber, s.Transfer.Side, s.Transfer.Receiver, s.Transfer.Deliverer });
        Require(s => new { s.Transfer.ControlNumber, s.Transfer.RejectReason });
        Require(s => new { s.Transfer.CustomerName, s.Transfer.ReceiverAccount, s.Transfer.DelivererAccount, s.Transfer.PrimaryTaxId }, s => s.Product.OpensTransfer);
        Require(s => s.Transfer.AccountType, s => s.Product.OpensTransfer && !(s.Transfer.Type == "PTF" && s.Transfer.Side == Sides.Deliverer));
        Require(s => new { s.Transfer.AssociatedControlNumber, s.Transfer.AssociatedSettlementDate }, s => s.Transfer.Type != "PTD");

        Refuse(s => s.Transfer.Deliverer, s => s.Transaction.Side != Sides.Deliverer && s.Transfer.Receiver == s.Transfer.Deliverer, "must differ from Original Receiver");
        Refuse(s => s.Transfer.Receiver, s => s.Transaction.Side == Sides.Deliverer && s.Transfer.Receiver == s.Transfer.Deliverer, "must differ from Original Deliverer");
        Refuse(s => s.Transfer.Receiver, s => s.Transaction.Side == Sides.Receiver && s.Transfer.Receiver != s.Transaction.Submitter, "must be the Submitter Number when the receiver submits");
        Refuse(s => s.Transfer.Deliverer, s => s.Transaction.Side == Sides.Deliverer && s.Transfer.Deliverer != s.Transaction.Submitter, "must be the Submitter Number when the deliverer submits");
        Refuse(s => s.Transfer.Receiver, s => s.Transfer.Receiver == "0000", "cannot be 0000");
        Refuse(s => s.Transfer.Deliverer, s => s.Transfer.Deliverer == "0000", "cannot be 0000");
        Warn(s => s.Transfer.ReceiverAccount, s => !LooksLikeAccount(s.Transfer.ReceiverAccount), NoAccount);
        Warn(s => s.Transfer.DelivererAccount, s => !LooksLikeAccount(s.Transfer.DelivererAccount), NoAccount);

        Offer(s => s.Transfer.Type, s => TypesFor(s.Product, s.Transaction.Side), "here");
        Offer(s => s.Transfer.Side, s => s.Product == Catalog.RejectTransfer && s.Transfer.Type != "" && RejectReasons(s.Transfer.Type, Sides.Deliverer) is [] ? [Sides.Receiver] : null,
            "because only the receiver rejects this transfer type");
        Offer(s => s.Transfer.RejectReason, s => s.Transfer.Type == "" || s.Transfer.Side == "" ? null : RejectReasons(s.Transfer.Type, s.Transfer.Side),
            "for this side and transfer type");
        Offer(s => s.Transfer.Gift, s => s.Transaction.IsRequest ? ["0"] : null, "on a receiver's request");

        Require(s => s.Asset.Sequence);
        Refuse(s => s.Asset.Sequence, s => s.Asset.Sequence == "000000", "starts at 1");
        Require(s => s.Asset.OptionCategory, s => s.Product == Catalog.DeleteAsset);
        Require(s => s.Asset.Isin, s => s.Product.RecordType is "FR" or "IR");
        AddAdjustmentRules();
    }

    /// <summary>The transfer types that a product can act on from that side; null for all of them.</summary>
    public static IReadOnlyList<string>? TypesFor(Product product, string side) => (product.RecordType, product.Action) switch
    {
        ("TI", 'C') or ("AT", 'C') => ["FUL"],
        ("TI", 'X') => ["FUL", "PTD", "PTR", "RCL", "RCR"],
        ("AT", 'A') => ["FUL", "PTR"],
        ("AT", 'D') => side == Sides.Deliverer ? ["FUL"] : ["FUL", "PTD", "PTR", "RCR"],
        ("FR", _) => ["FUL", "PTD", "PTF", "PTR", "RCR"],
        ("IR", _) => ["FUL", "PTD"],
        _ => null,
    };

    public static IReadOnlyList<string> RejectReasons(string transferType, string side) => (side, transferType) switch
    {
        (Sides.Deliverer, "FUL" or "PTR") => ["01", "02", "03", "04", "05", "06", "07", "08", "09"],
        (Sides.Deliverer, "PTF") => ["15"],
        (Sides.Receiver, "FUL" or "PTR") => ["21"],
        (Sides.Receiver, "RCR") => ["22"],
        (Sides.Receiver, "PTD") => ["23"],
        (Sides.Receiver, "FRV") => ["24"],
        (Sides.Receiver, "RCL") => ["25"],
        (Sides.Receiver, "MFC") => ["27"],
        (Sides.Receiver, "PTF") => ["28"],
        _ => [],
    };

    // What a statement or a hurried colleague writes in place of the number.
    private static bool LooksLikeAccount(string account) =>
        account.ToUpperInvariant() is not ("N/A" or "NA" or "NONE" or "TBD" or "UNKNOWN")
        && !account.Contains("ending in", StringComparison.OrdinalIgnoreCase);

    private void AddAdjustmentRules()
    {
        Check(s => s.Transfer.Comments, s => s.Product == Catalog.AdjustTransfer && Adjustable.All(field => field.Get(s).Length == 0)
            ? "or another field must be filled in, because the adjustment changes nothing"
            : null);
        foreach (var field in Adjustable.Except(FieldCatalog.Many(s => new { s.Transfer.DelivererAccount, s.Transfer.Comments })))
        {
            Check(field, s => s.Product == Catalog.AdjustTransfer && s.Transfer.Side == Sides.Deliverer && field.Get(s).Length > 0
                ? "can be changed only by the receiver"
                : null);
        }
    }
}
