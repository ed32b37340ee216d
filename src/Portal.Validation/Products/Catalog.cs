using Portal.Validation.Codes;
using Portal.Validation.Fields;
using static Portal.Validation.Fields.FieldCatalog;
using static Portal.Validation.Products.Panels;

namespace Portal.Validation.Products;

/// <summary>The products, each a composition of panels.</summary>
internal static class Catalog
{
    private const string CorrespondentNumber = "Receiver Correspondent Number";

    public static Product FailReversal { get; } =
        new Product(
            "fail-reversal",
            "Fail Reversal",
            RecordType.Transfer,
            RecordAction.Add,
            TransferSide.Deliverer,
            FollowUp(),
            Asset(s => s.Asset.Reason)
        )
        {
            TransferType = TransferType.FailReversal,
            TakesMoreAssets = true,
            Purpose = "Recover the money charged for an asset that could not be delivered. Between brokers only.",
        }
            .Relabel(s => s.Transfer.Correspondent, CorrespondentNumber)
            .StartWith(s => s.Asset.Settling, "")
            .Lock(s => new
            {
                s.Asset.OptionCategory,
                s.Asset.BearerBond,
                s.Asset.WhenIssued,
            });

    public static Product FullTransfer { get; } =
        new(
            "full-transfer",
            "Full Transfer",
            RecordType.Transfer,
            RecordAction.Add,
            TransferSide.Receiver,
            Opening(s => s.Transfer.Comments)
        )
        {
            TransferType = TransferType.Full,
            Purpose = "Ask another firm for everything in a customer's account. It answers with the assets.",
        };

    public static Product MutualFundCleanup { get; } =
        new Product(
            "mutual-fund-cleanup",
            "Mutual Fund Cleanup",
            RecordType.Transfer,
            RecordAction.Add,
            TransferSide.Deliverer,
            FollowUp(),
            Asset(),
            CleanedUpFund()
        )
        {
            TransferType = TransferType.MutualFundCleanup,
            TakesMoreAssets = true,
            Purpose = "Recover the money charged for a fund that was later re-registered outside ACATS.",
        }
            .Relabel(s => s.Transfer.Correspondent, CorrespondentNumber)
            .StartWith(s => s.Asset.Category, AssetCategory.MoneyMarketFund.Code)
            .Lock(s => new
            {
                s.Asset.Settling,
                s.Asset.OptionCategory,
                s.Asset.BearerBond,
                s.Asset.WhenIssued,
            });

    public static Product PartialDeliverer { get; } =
        new Product(
            "partial-transfer-deliverer",
            "Partial Transfer Deliverer",
            RecordType.Transfer,
            RecordAction.Add,
            TransferSide.Deliverer,
            Opening(s => new
            {
                s.Transfer.AssociatedControlNumber,
                s.Transfer.Comments,
                s.Transfer.Gift,
            }),
            Asset(),
            Fund(),
            Option(),
            Foreign(),
            Annuity()
        )
        {
            TransferType = TransferType.PartialDeliverer,
            TakesMoreAssets = true,
            Purpose = "Send some of a customer's assets to another firm, or answer its partial request.",
        }.Relabel(s => s.Transfer.Correspondent, CorrespondentNumber);

    public static Product PartialReceiver { get; } =
        new Product(
            "partial-transfer-receiver",
            "Partial Transfer Receiver",
            RecordType.Transfer,
            RecordAction.Add,
            TransferSide.Receiver,
            Opening(s => s.Transfer.Comments),
            Asset(s => new { s.Asset.RequestIndicator, s.Asset.RequestType }),
            Foreign(),
            Option()
        )
        {
            TransferType = TransferType.PartialReceiver,
            TakesMoreAssets = true,
            Purpose = "Ask another firm for some of a customer's assets.",
        }.Relabel(s => s.Transfer.Correspondent, CorrespondentNumber);

    public static Product PositionTransferFund { get; } =
        new Product(
            "position-transfer-fund",
            "Position Transfer Fund",
            RecordType.Transfer,
            RecordAction.Add,
            side: null,
            [
                new(
                    TransferTitle,
                    Repeats.Once,
                    [
                        .. Many(s => new
                        {
                            s.Transfer.SubmitterNumber,
                            s.Transfer.Side,
                            s.Transfer.Receiver,
                            s.Transfer.Deliverer,
                        }),
                        .. Customer().Except([Of(s => s.Transfer.OccNumber)]),
                        .. Many(s => new
                        {
                            s.Transfer.Comments,
                            s.Transfer.Gift,
                            s.Transfer.Reference,
                        }),
                    ]
                ),
                Asset(s => new { s.Asset.RequestIndicator, s.Asset.RequestType }, without: s => s.Asset.SerialNote),
                Fund(),
                new("Registration", Repeats.Once, Many(s => s.Transfer.AddsRegistration), s => s.Transaction.IsRequest),
                .. Registration(),
            ]
        )
        {
            TransferType = TransferType.PositionTransferFund,
            Purpose = "Move one fund position between your firm and the fund company itself.",
        }
            .Lock(s => s.Asset.Settling, SettlingPlace.FundServ.Code)
            .Lock(s => new
            {
                s.Asset.OptionCategory,
                s.Asset.Position,
                s.Asset.BearerBond,
                s.Asset.WhenIssued,
            })
            .ShowOnly(s => new { s.Asset.RequestIndicator, s.Asset.RequestType }, s => s.Transaction.IsRequest);

    public static Product ResidualCredit { get; } =
        new(
            "residual-credit",
            "Residual Credit",
            RecordType.Transfer,
            RecordAction.Add,
            TransferSide.Deliverer,
            FollowUp(),
            Asset(s => s.Asset.CreditReason),
            Fund(),
            Foreign()
        )
        {
            TransferType = TransferType.ResidualCredit,
            TakesMoreAssets = true,
            Purpose = "Pass on cash or shares that reached an account after it was transferred.",
        };

    public static Product Reclaim { get; } =
        new Product(
            "reclaim",
            "Reclaim",
            RecordType.Transfer,
            RecordAction.Add,
            TransferSide.Deliverer,
            FollowUp(),
            Asset(s => s.Asset.Reason),
            Foreign()
        )
        {
            TransferType = TransferType.Reclaim,
            TakesMoreAssets = true,
            Purpose = "Ask for the return of assets that you delivered by mistake.",
        }.StartWith(s => s.Asset.Position, "");

    public static Product AdjustTransfer { get; } =
        new Product(
            "adjust-transfer",
            "Adjust Transfer",
            RecordType.Transfer,
            RecordAction.Change,
            side: null,
            new Panel(
                TransferTitle,
                Repeats.Once,
                [
                    .. Many(s => new
                    {
                        s.Transfer.SubmitterNumber,
                        s.Transfer.Side,
                        s.Transfer.Receiver,
                        s.Transfer.Deliverer,
                        s.Transfer.ControlNumber,
                    }),
                    .. Customer(),
                    .. Many(s => new { s.Transfer.Comments, s.Transfer.Reference }),
                ]
            )
        )
        {
            TransferType = TransferType.Full,
            ListName = "Transfer Adjustments",
            Purpose = "Correct a full transfer. Fill in only what changes; a blank field stays as it is.",
        }.Relabel(s => s.Transfer.Correspondent, CorrespondentNumber);

    public static Product RejectTransfer { get; } =
        new(
            "reject-transfer",
            "Reject Transfer",
            RecordType.Transfer,
            RecordAction.Reject,
            side: null,
            Pointing(s => new
            {
                s.Transfer.Type,
                s.Transfer.SubmitterNumber,
                s.Transfer.Side,
                s.Transfer.Receiver,
                s.Transfer.Deliverer,
                s.Transfer.ControlNumber,
                s.Transfer.RejectReason,
                s.Transfer.Comments,
            })
        )
        {
            ListName = "Transfer Rejects",
            Purpose = "Refuse a transfer. On a full transfer, reasons 01 to 05 let the receiver correct it.",
        };

    public static Product AccelerateTransfer { get; } =
        new(
            "accelerate-transfer",
            "Accelerate a Transfer",
            RecordType.Transfer,
            RecordAction.Accelerate,
            TransferSide.Receiver,
            Pointing(s => new
            {
                s.Transfer.Receiver,
                s.Transfer.Deliverer,
                s.Transfer.ControlNumber,
                s.Transfer.Type,
                s.Transfer.Comments,
            })
        )
        {
            ListName = "Transfer Accelerates",
            Purpose = "Approve the assets and end the review tonight. The deliverer can then change nothing.",
        };

    public static Product AddAsset { get; } =
        new(
            "add-asset",
            "Add an Asset",
            RecordType.Asset,
            RecordAction.Add,
            TransferSide.Deliverer,
            OfAsset(),
            Asset(),
            Fund(),
            Option(),
            Foreign(),
            Annuity()
        )
        {
            ListName = "Assets",
            TakesMoreAssets = true,
            Purpose = "Answer a full or partial request with the account's assets.",
        };

    public static Product AdjustAsset { get; } =
        new Product(
            "adjust-asset",
            "Adjust an Asset",
            RecordType.Asset,
            RecordAction.Change,
            TransferSide.Deliverer,
            OfAsset(),
            Asset(s => s.Asset.Sequence),
            Fund(),
            Option(),
            Foreign(),
            Annuity()
        )
        {
            TransferType = TransferType.Full,
            ListName = "Asset Adjustments",
            Purpose = "Replace an asset of a full transfer that is in review. The whole asset is sent again.",
        }
            .StartWith(s => s.Asset.Position, "")
            .Lock(s => s.Transfer.Type, TransferType.Full.Code);

    public static Product DeleteAsset { get; } =
        new(
            "delete-asset",
            "Delete an Asset",
            RecordType.Asset,
            RecordAction.Delete,
            side: null,
            Pointing(s => new
            {
                s.Transfer.SubmitterNumber,
                s.Transfer.Side,
                s.Transfer.Receiver,
                s.Transfer.Deliverer,
                s.Transfer.Type,
                s.Transfer.ControlNumber,
                s.Asset.Sequence,
                s.Asset.OptionCategory,
                s.Asset.Comments,
            })
        )
        {
            ListName = "Asset Deletes",
            Purpose = "Take an asset out of a transfer in review. A receiver's delete also accelerates the transfer.",
        };

    public static Product FundRegistration { get; } =
        new(
            "fund-registration",
            "Fund Registration",
            RecordType.FundRegistration,
            RecordAction.Add,
            TransferSide.Receiver,
            [Registering(), .. Registration()]
        )
        {
            Purpose =
                "Tell the fund how to register shares that you are receiving. "
                + "Without it, your default registration is used.",
        };

    public static Product InsuranceRegistration { get; } =
        new Product(
            "insurance-registration",
            "Insurance Registration",
            RecordType.InsuranceRegistration,
            RecordAction.Add,
            TransferSide.Receiver,
            Insurance()
        )
        {
            Purpose = "Ask the carrier to name your firm on an annuity that you are receiving.",
        }.Relabel(s => s.Asset.Sequence, "Asset Seq Number");

    public static Product AipDocument { get; } =
        new Product(
            "aip-document",
            "Send Documents",
            RecordType.AipManifest,
            RecordAction.Add,
            side: null,
            new Panel(
                "Manifest",
                Repeats.Once,
                Many(s => new
                    {
                        s.Manifest.Document,
                        s.Transfer.SubmitterNumber,
                        s.Manifest,
                    })
                    .Distinct()
                    .Except([Of(s => s.Manifest.Answer)])
            )
        )
        {
            Channel = Channel.AipDocuments,
            ListName = "AIP Documents",
            Purpose = "Send PDFs to a fund or a firm through AIP, one for each request with all that it needs.",
        }
            .Relabel(s => s.Transfer.SubmitterNumber, "Sender Number")
            .Assign(s => new
            {
                s.Manifest.Document,
                s.Manifest.ControlNumber,
                s.Manifest.Version,
            });

    public static Product AipAnswer { get; } =
        new Product(
            "aip-answer",
            "Answer a Document",
            RecordType.AipAcknowledgement,
            RecordAction.Add,
            side: null,
            new Panel(
                "Answer",
                Repeats.Once,
                Many(s => new
                {
                    s.Manifest.Answer,
                    s.Manifest.OriginatorType,
                    s.Transfer.SubmitterNumber,
                    s.Manifest.Document,
                    s.Manifest.Recipient,
                    s.Manifest.ControlNumber,
                    s.Manifest.Version,
                    s.Manifest.SecurityIssue,
                    s.Manifest.SeriesIssue,
                })
            )
        )
        {
            Channel = Channel.AipAnswers,
            ListName = "AIP Answers",
            Purpose = "Acknowledge or reject a document that you have received. The sender expects it within 24 hours.",
        }
            .Relabel(s => s.Transfer.SubmitterNumber, "Sender Number")
            .Assign(s => new
            {
                s.Manifest.Document,
                s.Manifest.Recipient,
                s.Manifest.ControlNumber,
                s.Manifest.Version,
                s.Manifest.SecurityIssue,
                s.Manifest.SeriesIssue,
            });

    /// <summary>The sixteen ACATS inputs, in the order of the menu.</summary>
    public static IReadOnlyList<Product> Acats { get; } =
    [
        FailReversal,
        FullTransfer,
        MutualFundCleanup,
        PartialDeliverer,
        PartialReceiver,
        PositionTransferFund,
        ResidualCredit,
        Reclaim,
        AdjustTransfer,
        RejectTransfer,
        AccelerateTransfer,
        AddAsset,
        AdjustAsset,
        DeleteAsset,
        FundRegistration,
        InsuranceRegistration,
    ];

    public static IReadOnlyList<Product> All { get; } = [.. Acats, AipDocument, AipAnswer];

    private static Dictionary<string, Product> BySlug { get; } = All.ToDictionary(product => product.Slug);

    public static Product? Find(string? slug) => slug is null ? null : BySlug.GetValueOrDefault(slug);

    public static Product Get(string slug) =>
        Find(slug) ?? throw new InvalidDataException($"No product is called {slug}.");

    /// <summary>The product whose first record has that type and action.</summary>
    public static Product? Find(RecordType recordType, RecordAction action, TransferType transferType)
    {
        for (var index = 0; index < Acats.Count; index++)
        {
            var product = Acats[index];
            var hasRecord = product.Action == action && product.RecordType == recordType;
            if (hasRecord && (!product.OpensTransfer || product.TransferType == transferType))
            {
                return product;
            }
        }

        return null;
    }

    private static Panel OfAsset() =>
        Pointing(s => new
        {
            s.Transfer.Type,
            s.Transfer.Receiver,
            s.Transfer.Deliverer,
            s.Transfer.ControlNumber,
        });
}
