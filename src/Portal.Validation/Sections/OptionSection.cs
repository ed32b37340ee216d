using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Validation.Sections;

/// <summary>An option series, and the trade that moves it at the OCC.</summary>
internal sealed class OptionSection
{
    [Letters(
        "Symbol",
        6,
        "The option's root symbol. Paste a whole OCC symbol to fill in the expiry, put or call and strike too.",
        IsSymbol = true,
        Aliases = "OCC Symbol"
    )]
    public string Symbol { get; set; } = "";

    [Date("Expiration Date", "The day on which the option expires.")]
    public string Expiration { get; set; } = "";

    [Digits("Strike Price Integer", 5, Padding.Count, "The strike's whole dollars.")]
    public string StrikeInteger { get; set; } = "";

    [Digits(
        "Strike Price Decimal",
        3,
        Padding.Fraction,
        "The strike's digits after the point: 5 or 500 for fifty cents."
    )]
    public string StrikeDecimal { get; set; } = "";

    [Code("Buy/Sell", "buy-sell", 1, "The trade that closes the position: Sell for a long one, Buy for a short one.")]
    public string BuySell { get; set; } = "";

    [Code("Put/Call", "put-call", 1, "The right to sell, or to buy.")]
    public string PutCall { get; set; } = "";

    [Code("Open/Close", "open-close", 1, "Whether the move opens or closes the position.", Default = "C")]
    public string OpenClose { get; set; } = "";

    [Digits(
        "OCC Deliverer",
        5,
        Padding.Restore,
        "The deliverer's number at the OCC. If given, it must match the participant master."
    )]
    public string OccDeliverer { get; set; } = "";

    [Code("Option Account Type", "option-account-types", 1, "The kind of account at the OCC.", Default = "C")]
    public string AccountType { get; set; } = "";

    [Letters("Sub Account ID", 4, "The sub-account at the OCC, if any.", IsSymbol = true, IsFirm = true)]
    public string SubAccount { get; set; } = "";

    [Text("Comments", 16, "A short note on this option.", IsFreeText = true)]
    public string Comments { get; set; } = "";
}
