using System.Linq.Expressions;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Transactions;
using static Portal.Validation.Fields.FieldCatalog;

namespace Portal.Validation.Products;

/// <summary>
/// The panels that screens are composed of. Each call makes a new one, because a product may adjust its own.
/// </summary>
internal static class Panels
{
    public const string TransferTitle = "Transfer Information";

    private static readonly Field Reference = Of(s => s.Transfer.Reference);

    /// <summary>A panel that only says which transfer is meant.</summary>
    public static Panel Pointing(Expression<Func<Scope, object>> fields) =>
        new(TransferTitle, Repeats.Once, [.. Many(fields), Reference]);

    /// <summary>The parties and the customer, then the fields that the product adds.</summary>
    public static Panel Opening(Expression<Func<Scope, object>> then) =>
        new(
            TransferTitle,
            Repeats.Once,
            [.. Many(s => new { s.Transfer.Receiver, s.Transfer.Deliverer }), .. Customer(), .. Many(then), Reference]
        );

    /// <summary>An opening that follows from a settled transfer.</summary>
    public static Panel FollowUp() =>
        Opening(s => new
        {
            s.Transfer.AssociatedControlNumber,
            s.Transfer.AssociatedSettlementDate,
            s.Transfer.Comments,
        });

    /// <summary>
    /// The transfer's fields but for those that screens name one by one, so that a new field needs no naming.
    /// </summary>
    public static Field[] Customer() =>
        [
            .. Many(s => s.Transfer)
                .Except(
                    Many(s => new
                    {
                        s.Transfer.Type,
                        s.Transfer.SubmitterNumber,
                        s.Transfer.Side,
                        s.Transfer.Receiver,
                        s.Transfer.Deliverer,
                        s.Transfer.ControlNumber,
                        s.Transfer.AssociatedControlNumber,
                        s.Transfer.AssociatedSettlementDate,
                        s.Transfer.RejectReason,
                        s.Transfer.Comments,
                        s.Transfer.Gift,
                        s.Transfer.Reference,
                        s.Transfer.AddsRegistration,
                    })
                ),
        ];

    /// <summary>The fields that every asset has, with those of the few others that the product names.</summary>
    public static Panel Asset(
        Expression<Func<Scope, object>>? with = null,
        Expression<Func<Scope, object>>? without = null
    )
    {
        var occasional = Many(s => new
        {
            s.Asset.Sequence,
            s.Asset.Reason,
            s.Asset.CreditReason,
            s.Asset.RequestIndicator,
            s.Asset.RequestType,
        });
        var included = with is null ? [] : Many(with);
        var excluded = without is null ? [] : Many(without);
        var left = occasional.Except(included).Concat(excluded);
        return new("Asset Information", Repeats.PerAsset, Many(s => s.Asset).Except(left));
    }

    public static Panel Fund() =>
        new(
            "Mutual Fund Information",
            Repeats.PerAsset,
            Many(s => s.Fund).Except(Many(s => new { s.Fund.NewAccount, s.Fund.ReregistrationDate })),
            s => s.Asset.Location.IsFund && s.Transaction.Side == TransferSide.Deliverer
        );

    public static Panel CleanedUpFund() => new("Mutual Fund Information", Repeats.PerAsset, Many(s => s.Fund));

    public static Panel Option() =>
        new("Option Information", Repeats.PerAsset, Many(s => s.Option), s => s.Asset.Location.IsOption);

    public static Panel Foreign() =>
        new("Foreign Asset", Repeats.PerAsset, Many(s => s.Foreign), s => s.Asset.Location == SettlingLocation.Foreign);

    public static Panel Annuity() =>
        new(
            "Asset Insurance Information",
            Repeats.PerAsset,
            Many(s => new
                {
                    s.Annuity.Account,
                    s.Owner1,
                    s.Owner2,
                    s.Annuitant1,
                    s.Annuitant2,
                    s.Annuity,
                })
                .Distinct(),
            s => s.Asset.Location.IsAnnuity
        );

    /// <summary>Names the asset that a registration is for. The record has no room for a reference.</summary>
    public static Panel Registering(params Field[] then) =>
        new(
            TransferTitle,
            Repeats.Once,
            [
                .. Many(s => new
                {
                    s.Transfer.Type,
                    s.Transfer.Receiver,
                    s.Transfer.Deliverer,
                    s.Transfer.ControlNumber,
                    s.Asset.Sequence,
                    s.Asset.Isin,
                }),
                .. then,
            ]
        );

    public static Panel[] Registration() =>
        [
            new("Fund Registration Information", Repeats.Once, Many(s => s.Registration), s =>
                s.Transaction.HasRegistration
            ),
            new("Account Transfer Disbursement", Repeats.Once, Many(s => s.Disbursement), s =>
                s.Transaction.HasRegistration
            ),
            new("Payable Information", Repeats.PerPayable, Many(s => s.Payable), s => s.Transaction.HasRegistration),
        ];

    public static Panel[] Insurance()
    {
        var telephone = Of(s => s.Beneficiary.Telephone);
        return
        [
            Registering(
                Many(s => new
                {
                    s.Contract.TransferType,
                    s.Contract.Number,
                    s.Contract.AssociatedFirm,
                })
            ),
            new("Owner Information", Repeats.Once, Many(s => new { s.Owner, s.Contract.OwnerEmail })),
            new(
                "Beneficiary Information",
                Repeats.Once,
                [
                    .. Many(s => new
                        {
                            s.Contract.MultipleBeneficiaries,
                            s.Beneficiary,
                            s.Contract.Relationship,
                        })
                        .Except([telephone]),
                    telephone,
                ]
            ),
            new(
                "Representatives Information",
                Repeats.Once,
                Many(s => new
                {
                    s.Contract.TeamId,
                    s.Contract.AllRepresentatives,
                    s.Representative1,
                    s.Representative2,
                    s.Representative3,
                    s.Representative4,
                })
            ),
        ];
    }
}
