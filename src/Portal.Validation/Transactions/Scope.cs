using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Sections;

namespace Portal.Validation.Transactions;

/// <summary>
/// A transaction seen from one of its assets or payables. Rules, screens and layouts name fields by their path from
/// here.
/// </summary>
internal readonly record struct Scope(Transaction Transaction, int Index)
{
    [Section("Transfer")]
    public TransferSection Transfer => Transaction.Transfer;

    [Section("Asset", Repeats.PerAsset)]
    public AssetSection Asset => Transaction.Assets[Index];

    [Section("Mutual Fund", Repeats.PerAsset)]
    public FundSection Fund => Asset.Fund;

    [Section("Option", Repeats.PerAsset)]
    public OptionSection Option => Asset.Option;

    [Section("Foreign", Repeats.PerAsset)]
    public ForeignSection Foreign => Asset.Foreign;

    [Section("Insurance", Repeats.PerAsset)]
    public AnnuitySection Annuity => Asset.Annuity;

    [Section("Owner 1", Repeats.PerAsset, StartsLabels = true)]
    public AnnuityOwnerSection Owner1 => Annuity.Owner1;

    [Section("Owner 2", Repeats.PerAsset, StartsLabels = true)]
    public AnnuityOwnerSection Owner2 => Annuity.Owner2;

    [Section("Annuitant 1", Repeats.PerAsset, StartsLabels = true)]
    public AnnuitantSection Annuitant1 => Annuity.Annuitant1;

    [Section("Annuitant 2", Repeats.PerAsset, StartsLabels = true)]
    public AnnuitantSection Annuitant2 => Annuity.Annuitant2;

    [Section("Fund Registration")]
    public RegistrationSection Registration => Transaction.Registration;

    [Section("Disbursement")]
    public DisbursementSection Disbursement => Transaction.Disbursement;

    [Section("Payable", Repeats.PerPayable)]
    public PayableSection Payable => Transaction.Payables[Index];

    [Section("Insurance")]
    public ContractSection Contract => Transaction.Contract;

    [Section("Owner", StartsLabels = true)]
    public PartySection Owner => Contract.Owner;

    [Section("Beneficiary", StartsLabels = true)]
    public PartySection Beneficiary => Contract.Beneficiary;

    [Section("Primary Representative", StartsLabels = true)]
    public RepresentativeSection Representative1 => Contract.Representatives[0];

    [Section("Representative 2", StartsLabels = true)]
    public RepresentativeSection Representative2 => Contract.Representatives[1];

    [Section("Representative 3", StartsLabels = true)]
    public RepresentativeSection Representative3 => Contract.Representatives[2];

    [Section("Representative 4", StartsLabels = true)]
    public RepresentativeSection Representative4 => Contract.Representatives[3];

    [Section("Manifest")]
    public ManifestSection Manifest => Transaction.Manifest;

    public Product Product => Transaction.Product;

    public TransferType TransferType => Transaction.TransferType;

    public TransferSide Side => Transaction.Side;

    /// <summary>Whether the field is on the screen, as the transaction now stands.</summary>
    public bool Shows(Field field) => Product.PlacementOf(field)?.AppliesTo(this) ?? false;
}
