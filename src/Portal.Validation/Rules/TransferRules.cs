using FluentValidation;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Transactions;
using static Portal.Validation.Codes.TransferType;

namespace Portal.Validation.Rules;

/// <summary>The parties, the customer, and which side may do what.</summary>
internal sealed class TransferRules : AbstractValidator<Scope>
{
    private const string NoAccount = "does not look like a whole account number";

    public TransferRules()
    {
        AddTransferRules();
        AddPartyRules();
        AddCustomerRules();
        AddNamedAssetRules();
        AddAdjustmentRules();
    }

    /// <summary>What Adjust Transfer can change.</summary>
    public static IReadOnlyList<Field> Adjustable { get; } = [.. Panels.Customer(), TransferFields.Comments];

    /// <summary>The transfer types that a product can act on from that side; null for all of them.</summary>
    public static IReadOnlyList<TransferType>? TypesFor(Product product, TransferSide side) =>
        product switch
        {
            _ when product == Catalog.AdjustTransfer || product == Catalog.AdjustAsset => [Full],
            _ when product == Catalog.AccelerateTransfer =>
            [
                Full,
                PartialDeliverer,
                PartialReceiver,
                Reclaim,
                ResidualCredit,
            ],
            _ when product == Catalog.AddAsset => [Full, PartialReceiver],
            _ when product == Catalog.DeleteAsset && side == TransferSide.Deliverer => [Full],
            _ when product == Catalog.DeleteAsset => [Full, PartialDeliverer, PartialReceiver, ResidualCredit],
            _ when product == Catalog.FundRegistration =>
            [
                Full,
                PartialDeliverer,
                PositionTransferFund,
                PartialReceiver,
                ResidualCredit,
            ],
            _ when product == Catalog.InsuranceRegistration => [Full, PartialDeliverer],
            _ => null,
        };

    private static string[]? SidesFor(Scope s)
    {
        var rejectsKnownType = s.Product == Catalog.RejectTransfer && s.TransferType != TransferType.None;
        var isForReceiverOnly =
            rejectsKnownType && RejectReason.AllowedFor(s.TransferType, TransferSide.Deliverer) is [];
        return isForReceiverOnly ? [TransferSide.Receiver.Code] : null;
    }

    private static string[]? RejectReasonsFor(Scope s) =>
        s.TransferType == TransferType.None || s.Side == TransferSide.None
            ? null
            : RejectReason.AllowedFor(s.TransferType, s.Side).AsText();

    private static bool OpensTransfer(Scope s) => s.Product.OpensTransfer;

    // What a statement or a hurried colleague writes in place of the number.
    private static bool LooksLikeAccount(string account) =>
        account.ToUpperInvariant() is not ("N/A" or "NA" or "NONE" or "TBD" or "UNKNOWN")
        && !account.Contains("ending in", StringComparison.OrdinalIgnoreCase);

    private void AddTransferRules()
    {
        RuleFor(s => s.Transfer.Type).Required().OneOf(s => TypesFor(s.Product, s.Side)?.AsText(), "here");
        RuleFor(s => s.Transfer.ControlNumber).Required();
        RuleFor(s => s.Transfer.RejectReason).Required().OneOf(RejectReasonsFor, "for this side and transfer type");
        RuleFor(s => s.Transfer.AssociatedControlNumber).Required().Unless(s => s.TransferType == PartialDeliverer);
        RuleFor(s => s.Transfer.AssociatedSettlementDate).Required().Unless(s => s.TransferType == PartialDeliverer);
        RuleFor(s => s.Transfer.Gift).OneOf(s => s.Transaction.IsRequest ? ["0"] : null, "on a receiver's request");
    }

    private void AddPartyRules()
    {
        RuleFor(s => s.Transfer.SubmitterNumber).Required();
        RuleFor(s => s.Transfer.Side)
            .Required()
            .OneOf(SidesFor, "because only the receiver rejects this transfer type");

        RuleFor(s => s.Transfer.Receiver).Required();
        RuleFor(s => s.Transfer.Receiver)
            .NotEqual(s => s.Transfer.Deliverer)
            .When(s => s.Side == TransferSide.Deliverer)
            .WithMessage("must differ from Original Deliverer");
        RuleFor(s => s.Transfer.Receiver)
            .Equal(s => s.Transaction.Submitter.Code)
            .When(s => s.Side == TransferSide.Receiver)
            .WithMessage("must be the Submitter Number when the receiver submits");
        RuleFor(s => s.Transfer.Receiver).NotEqual(ParticipantNumber.Unknown.Code).WithMessage("cannot be 0000");

        RuleFor(s => s.Transfer.Deliverer).Required();
        RuleFor(s => s.Transfer.Deliverer)
            .NotEqual(s => s.Transfer.Receiver)
            .Unless(s => s.Side == TransferSide.Deliverer)
            .WithMessage("must differ from Original Receiver");
        RuleFor(s => s.Transfer.Deliverer)
            .Equal(s => s.Transaction.Submitter.Code)
            .When(s => s.Side == TransferSide.Deliverer)
            .WithMessage("must be the Submitter Number when the deliverer submits");
        RuleFor(s => s.Transfer.Deliverer).NotEqual(ParticipantNumber.Unknown.Code).WithMessage("cannot be 0000");
    }

    private void AddCustomerRules()
    {
        RuleFor(s => s.Transfer.CustomerName).Required().When(OpensTransfer);
        RuleFor(s => s.Transfer.PrimaryTaxId).Required().When(OpensTransfer);
        RuleFor(s => s.Transfer.ReceiverAccount).Required().When(OpensTransfer);
        RuleFor(s => s.Transfer.DelivererAccount).Required().When(OpensTransfer);
        RuleFor(s => s.Transfer.ReceiverAccount).Must(LooksLikeAccount).WithWarning(NoAccount);
        RuleFor(s => s.Transfer.DelivererAccount).Must(LooksLikeAccount).WithWarning(NoAccount);
        RuleFor(s => s.Transfer.AccountType)
            .Required()
            .When(OpensTransfer)
            .Unless(s => s.TransferType == PositionTransferFund && s.Side == TransferSide.Deliverer);
    }

    // Of an asset that an input only points at.
    private void AddNamedAssetRules()
    {
        RuleFor(s => s.Asset.Sequence).Required().NotEqual("000000").WithMessage("starts at 1");
        RuleFor(s => s.Asset.OptionCategory).Required().When(s => s.Product == Catalog.DeleteAsset);
        RuleFor(s => s.Asset.Isin).Required().When(s => s.Product.RecordType.IsRegistration);
    }

    private void AddAdjustmentRules()
    {
        RuleFor(s => s.Transfer.Comments)
            .Must((s, _) => Adjustable.Any(field => field.Get(s) != ""))
            .When(s => s.Product == Catalog.AdjustTransfer)
            .WithMessage("or another field must be filled in, because the adjustment changes nothing");

        foreach (var field in Adjustable.Except([TransferFields.DelivererAccount, TransferFields.Comments]))
        {
            RuleFor(s => field.Get(s))
                .Empty()
                .When(s => s.Product == Catalog.AdjustTransfer && s.Side == TransferSide.Deliverer)
                .WithMessage("can be changed only by the receiver")
                .OverridePropertyName(field.Key);
        }
    }
}
