using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Validation.Sections;

/// <summary>How the receiver wants the fund to register the shares.</summary>
internal sealed class RegistrationSection
{
    [Text("Customer Name", 20, "A short form of the name for the fund. Left blank, the transfer's name is used.")]
    public string CustomerName { get; set; } = "";

    [Digits("Account Rep. Number", 9, Padding.None, "Your number for the representative on the account.")]
    public string RepNumber { get; set; } = "";

    [Text("Acct. Rep. Name", 15, "That representative's name.", Aliases = "Account Rep. Name")]
    public string RepName { get; set; } = "";

    [Text("Branch", 9, "Your branch that serves the account.", Identifies = true)]
    public string Branch { get; set; } = "";

    [Text("Fund Customer Number", 20, "The account that the shares move into.", Identifies = true)]
    public string FundAccount { get; set; } = "";

    [Code(
        "Fund Account Ind",
        "fund-account-kinds",
        1,
        "Whether that account is new or existing, domestic or foreign.",
        Default = "0"
    )]
    public string AccountIndicator { get; set; } = "";

    [Code(
        "Social Code",
        "social-codes",
        2,
        "The kind of shareholder. Only a few codes are public, so any is taken until your firm loads the list."
    )]
    public string SocialCode { get; set; } = "";

    [Code("SSN/EIN Type", "tax-id-types", 1, "What kind of number the tax id is.")]
    public string TaxIdType { get; set; } = "";

    [TaxId("SSN/EIN", "The tax id that the fund will report under.")]
    public string TaxId { get; set; } = "";

    [Zip("Zip Code", "The ZIP code of the registered address.")]
    public string Zip { get; set; } = "";

    [Text("Address Line 1", 35, "The first line of the registered name and address.")]
    public string Address1 { get; set; } = "";

    [Text("Address Line 2", 35, "The name and address, continued.")]
    public string Address2 { get; set; } = "";

    [Text("Address Line 3", 35, "The name and address, continued.")]
    public string Address3 { get; set; } = "";

    [Text("Address Line 4", 35, "The name and address, continued.")]
    public string Address4 { get; set; } = "";

    [Text("Address Line 5", 35, "The name and address, continued.")]
    public string Address5 { get; set; } = "";

    [Text("Address Line 6", 35, "The name and address, continued.")]
    public string Address6 { get; set; } = "";

    [Code(
        "MF Transaction Type",
        "fund-transaction-types",
        1,
        "Whether the shares change account, or only the firm of record changes."
    )]
    public string TransactionType { get; set; } = "";

    [Code("Network Control Indicator", "network-control", 1, "The new account's Networking level.")]
    public string NetworkControl { get; set; } = "";

    [Code("NAV", "no-yes", 1, "Whether the account buys at net asset value.")]
    public string Nav { get; set; } = "";

    [Code("Margin", "no-yes", 1, "Whether it is a margin account.")]
    public string Margin { get; set; } = "";

    [Code("Check Writing", "no-yes", 1, "Whether the customer may write checks on the fund.")]
    public string CheckWriting { get; set; } = "";

    [Letters("Country of Origin", 2, "The country code, which a foreign account needs.", IsSymbol = true)]
    public string Country { get; set; } = "";

    [Code(
        "Book/Physical Indicator",
        "book-physical",
        1,
        "The form of the shares, and whose account number identifies them."
    )]
    public string BookPhysical { get; set; } = "";

    [Code(
        "Physical Inv. Delivery",
        "physical-delivery",
        1,
        "Who gets the certificates, when the shares go out in physical form."
    )]
    public string PhysicalDelivery { get; set; } = "";

    [Code(
        "Dividend Code",
        "dividend-codes",
        1,
        "Cash or reinvestment for dividends, long-term gains and short-term gains, in that order."
    )]
    public string DividendCode { get; set; } = "";

    [Code("MF Agent Processing Indicator", "agent-processing", 1, "Whether Fund/SERV clears under another number.")]
    public string AgentProcessing { get; set; } = "";

    [Code(
        "Payable Info Indicator",
        "payable-indicators",
        1,
        "Where payouts go. A payable address or ACH needs at least one payable below."
    )]
    public string PayableIndicator { get; set; } = "";

    [Code(
        "Firm Membership Indicator Receiver",
        "memberships",
        2,
        "Whether you will hold the fund as a broker or as a trust.",
        Aliases = "Firm Membership Indicator Deliverer"
    )]
    public string Membership { get; set; } = "";

    [Code("Fraction", "fractions", 1, "Whether you can take part of a share.")]
    public string Fraction { get; set; } = "";

    [Code("Withholding Indicator", "withholding", 1, "The customer's W-9 or W-8 standing.")]
    public string Withholding { get; set; } = "";

    [Code("Qualified Intermediary Indicator", "intermediaries", 1, "The kind of intermediary on a W-8IMY.")]
    public string QualifiedIntermediary { get; set; } = "";

    [Number(
        "Override NRA Percentage",
        3,
        3,
        "A treaty rate of withholding, in percent.",
        Percentage = Percentage.Points
    )]
    public string OverrideRate { get; set; } = "";

    [Letters("Override Country Code", 2, "The country whose treaty gives that rate.", IsSymbol = true)]
    public string OverrideCountry { get; set; } = "";

    [Date("Certification Date", "The day on which the W-8 was signed.")]
    public string CertificationDate { get; set; } = "";

    [Date("Expiration Date", "The day on which the W-8 lapses.")]
    public string ExpirationDate { get; set; } = "";
}
