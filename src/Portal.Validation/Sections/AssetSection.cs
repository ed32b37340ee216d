using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Validation.Sections;

/// <summary>One position or balance. Its settling location decides which of the further sections applies.</summary>
internal sealed class AssetSection
{
    [Code(
        "Settling Location and Reason",
        "settling-locations",
        7,
        "Where the asset should settle. With 00, ACATS chooses.",
        Default = "00",
        Aliases = "Settling Location,Location"
    )]
    public string Settling { get; set; } = "";

    [Digits(
        "Asset Sequence Number",
        6,
        Padding.Count,
        "The asset's number within the transfer, as ACATS assigned it.",
        Aliases = "Asset Seq Number,Asset Sequence"
    )]
    public string Sequence { get; set; } = "";

    [Code("Option Category", "option-categories", 2, "The kind of option, or 00 for any other asset.", Default = "00")]
    public string OptionCategory { get; set; } = "";

    [Code(
        "Asset Category",
        "asset-categories",
        4,
        "The kind of security. A receiver may delete only funds, annuities and alternatives.",
        Aliases = "Category"
    )]
    public string Category { get; set; } = "";

    [Code(
        "Cash/Margin/Short",
        "cash-margin-short",
        1,
        "The part of the account that holds it. Retirement and savings plans need none."
    )]
    public string CashMarginShort { get; set; } = "";

    [Code(
        "Position Code",
        "position-codes",
        1,
        "Whether the customer owns the asset or owes it.",
        Default = "L",
        Aliases = "Position,Long/Short"
    )]
    public string Position { get; set; } = "";

    [Letters("Currency Code", 3, "ISO code of the amount's currency.", Default = "USD", Aliases = "Currency")]
    public string Currency { get; set; } = "";

    [Text(
        "MBS Serial Note",
        3,
        "Only for a Puerto Rican mortgage-backed security: its serial note unit.",
        Identifies = true
    )]
    public string SerialNote { get; set; } = "";

    [Number(
        "Amount",
        13,
        4,
        "The market value, or the balance. Two decimal places in USD, four in another currency.",
        IsMoney = true,
        Aliases = "Market Value,Value"
    )]
    public string Amount { get; set; } = "";

    [Number("Quantity", 13, 4, "Shares, units, contracts or face value.", Aliases = "Qty,Shares,Units")]
    public string Quantity { get; set; } = "";

    [Security(
        "ISIN",
        "The security's ISIN. Type a CUSIP and the ISIN is worked out.",
        Aliases = "CUSIP,Security ID,CUSIP/ISIN,ISIN/CUSIP"
    )]
    public string Isin { get; set; } = "";

    [Code("Transfer Reason", "transfer-reasons", 2, "Why the asset is being reversed or reclaimed.")]
    public string Reason { get; set; } = "";

    [Code(
        "Transfer Reason",
        "residual-credit-reasons",
        2,
        "Why the credit arose. Another code is taken with a warning."
    )]
    public string CreditReason { get; set; } = "";

    [Code("Bearer Bond", "bearer-bond", 1, "Whether the bond is payable to whoever holds it.", Default = "N")]
    public string BearerBond { get; set; } = "";

    [Code("When Issued", "when-issued", 1, "Whether the security trades ahead of its issue.", Default = "N")]
    public string WhenIssued { get; set; } = "";

    [Code(
        "Full/Partial Ind.",
        "request-indicators",
        1,
        "Whether you ask for the whole position or part of it.",
        Aliases = "Full/Partial Indicator"
    )]
    public string RequestIndicator { get; set; } = "";

    [Code("Quantity Request Type", "request-types", 1, "Whether a part is counted in shares or in money.")]
    public string RequestType { get; set; } = "";

    [Text(
        "Asset Description",
        140,
        "The asset's name, as a statement would show it.",
        Aliases = "Description,Security Description,Security Name"
    )]
    public string Description { get; set; } = "";

    [Text("Comments", 120, "A note on this asset that the other firm will read.", IsFreeText = true)]
    public string Comments { get; set; } = "";

    public FundSection Fund => field ??= new();

    public OptionSection Option => field ??= new();

    public ForeignSection Foreign => field ??= new();

    public AnnuitySection Annuity => field ??= new();

    /// <summary>Says nothing yet of what is held, as the asset that a screen opens with.</summary>
    public bool IsBlank => Isin == "" && Description == "" && Amount == "" && Quantity == "";

    public bool IsInDollars => Currency is "" or "USD";

    /// <summary>A security that must be borrowed to be short, unlike an option or a balance.</summary>
    public bool IsShortOnlyOnMargin =>
        !Location.IsCashOrMemo && !Location.IsOption && AssetCategory != AssetCategory.Option && !Place.IsBalance;

    public SettlingPlace Place => new(Settling);

    public SettlingLocation Location => Place.Location;

    public AssetCategory AssetCategory => new(Category);
}
