using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Validation.Sections;

/// <summary>Somewhere other than the registered address that a kind of payout goes.</summary>
internal sealed class PayableSection
{
    [Code("Address Option", "address-options", 1, "Which payouts go to this payee.", Default = "1")]
    public string AddressOption { get; set; } = "";

    [Security("Payable ISIN", "The other fund, when payouts are reinvested in one. A CUSIP will do.")]
    public string Isin { get; set; } = "";

    [Code(
        "Alternate Payable Ind",
        "alternate-payables",
        1,
        "The kind of alternate payee. "
            + "DTCC gives this list to members only, so any code is taken until your firm loads it."
    )]
    public string AlternateIndicator { get; set; } = "";

    [Text("Alternate Payable Reason", 20, "Why someone else is paid.", IsFreeText = true)]
    public string AlternateReason { get; set; } = "";

    [Code("Account Number Ind", "fund-firm", 1, "Whose books the payee's account is on.", Default = "1")]
    public string AccountIndicator { get; set; } = "";

    [Text("Account Number", 20, "The payee's account.", Identifies = true)]
    public string Account { get; set; } = "";

    [Zip("Zip Code", "The ZIP code of the payee's address.")]
    public string Zip { get; set; } = "";

    [Text("Address Line 1", 35, "The first line of the payee's name and address.")]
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
}
