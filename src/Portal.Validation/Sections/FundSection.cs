using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Validation.Sections;

/// <summary>How the deliverer holds a mutual fund.</summary>
internal sealed class FundSection
{
    [Text(
        "New Fund Customer Account Number Receiver",
        20,
        "The account that the fund opened for the receiver: your proof of the re-registration.",
        Identifies = true
    )]
    public string NewAccount { get; set; } = "";

    [Date("Re-registration Date at Fund", "The day on which the fund moved the shares.")]
    public string ReregistrationDate { get; set; } = "";

    [Code("Full/Partial Transfer", "fund-full-partial", 1, "Whether the whole position moves.")]
    public string FullPartial { get; set; } = "";

    [Code(
        "Book/Physical Shares",
        "book-physical",
        1,
        "The form of the shares, and whose account number identifies them."
    )]
    public string BookPhysical { get; set; } = "";

    [Code("Network Control", "network-control", 1, "The account's Networking level.")]
    public string NetworkControl { get; set; } = "";

    [Code("Customer/Street", "customer-street", 1, "Whose name the shares are in.")]
    public string CustomerStreet { get; set; } = "";

    [Code(
        "Dividend Code",
        "dividend-codes",
        1,
        "Cash or reinvestment for dividends, long-term gains and short-term gains, in that order."
    )]
    public string DividendCode { get; set; } = "";

    [Code("Dividend Payee", "dividend-payees", 1, "Who is paid the dividends.")]
    public string DividendPayee { get; set; } = "";

    [Letters("Executing Broker", 4, "The broker that carries out the delivery.", IsSymbol = true, IsFirm = true)]
    public string ExecutingBroker { get; set; } = "";

    [Text("Fund Customer Account", 20, "The customer's account on the fund's books.", Identifies = true)]
    public string Account { get; set; } = "";

    [Code("Share Aging Indicator Deliverer", "share-aging", 1, "How the lots' purchase dates will reach the receiver.")]
    public string ShareAging { get; set; } = "";

    [Code(
        "Firm Membership Indicator Deliverer",
        "memberships",
        2,
        "Whether the deliverer holds the fund as a broker or as a trust."
    )]
    public string Membership { get; set; } = "";

    [Code(
        "MF Agent Processing Indicator Deliverer",
        "agent-processing",
        1,
        "Whether the deliverer clears Fund/SERV under another number."
    )]
    public string AgentProcessing { get; set; } = "";
}
