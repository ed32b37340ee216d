using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Validation.Sections;

/// <summary>Which transfer, between whom, and for which customer.</summary>
internal sealed class TransferSection
{
    [Code("Transfer Type", "transfer-types", 3, "The kind of transfer that this input belongs to.")]
    public string Type { get; set; } = "";

    [Digits("Submitter Number", 4, Padding.Restore, "The firm that you are acting for.")]
    public string SubmitterNumber { get; set; } = "";

    [Code("Submitter", "sides", 1, "Your firm's side of the transfer.", Aliases = "Side")]
    public string Side { get; set; } = "";

    [Digits(
        "Original Receiver",
        4,
        Padding.Restore,
        "NSCC number of the firm that the assets move to.",
        Aliases = "Receiver,Receiver Number,Receiving Firm"
    )]
    public string Receiver { get; set; } = "";

    [Digits(
        "Original Deliverer",
        4,
        Padding.Restore,
        "NSCC number of the firm that the assets leave.",
        Aliases = "Deliverer,Deliverer Number,Delivering Firm"
    )]
    public string Deliverer { get; set; } = "";

    [ControlNumber("ACATS Control Number", "The number that ACATS gave the transfer.", Aliases = "Control Number,TIF")]
    public string ControlNumber { get; set; } = "";

    [Text(
        "Customer Name",
        60,
        "The account's title. A mismatch with the other firm's books is a common reject.",
        Aliases = "Name,Account Title,Account Name,Client Name"
    )]
    public string CustomerName { get; set; } = "";

    [Text(
        "Receiver Customer Account Number",
        20,
        "The customer's account at the receiving firm.",
        Identifies = true,
        Aliases = "Receiver Account Number,Receiver Account"
    )]
    public string ReceiverAccount { get; set; } = "";

    [Text(
        "Deliverer Customer Account Number",
        20,
        "The customer's account at the delivering firm, as its statement prints it.",
        Identifies = true,
        Aliases = "Deliverer Account Number,Deliverer Account"
    )]
    public string DelivererAccount { get; set; } = "";

    [TaxId("Primary SSN", "The first holder's SSN, or the entity's EIN.", Aliases = "SSN,Tax ID,TIN,Primary Tax ID")]
    public string PrimaryTaxId { get; set; } = "";

    [TaxId(
        "Secondary SSN",
        "The second holder's SSN, on a joint account.",
        Aliases = "Secondary Tax ID,SSN 2",
        ZerosMeanNone = true
    )]
    public string SecondaryTaxId { get; set; } = "";

    [Code("Account Type", "account-types", 2, "How the account is registered at the receiving firm.")]
    public string AccountType { get; set; } = "";

    [Letters(
        "Receiver OCC Broker Number",
        5,
        "The receiver's number at the OCC. If given, it must match the participant master.",
        IsSymbol = true,
        IsFirm = true
    )]
    public string OccNumber { get; set; } = "";

    [Letters(
        "Receiver Correspondent",
        4,
        "The introducing firm that the receiver clears for, if any.",
        IsSymbol = true,
        IsFirm = true,
        Aliases = "Receiver Correspondent Number"
    )]
    public string Correspondent { get; set; } = "";

    [ControlNumber(
        "Associated ACATS Control Number",
        "The earlier transfer that this one follows from.",
        Aliases = "Associated Control Number"
    )]
    public string AssociatedControlNumber { get; set; } = "";

    [Date("Associated Settlement Date", "The day on which the earlier transfer settled.")]
    public string AssociatedSettlementDate { get; set; } = "";

    [Code(
        "Reason Code",
        "reject-reasons",
        2,
        "Why you refuse the transfer. The choices follow your side and the transfer type.",
        Aliases = "Reject Reason,Reject Code"
    )]
    public string RejectReason { get; set; } = "";

    [Text("Comments", 120, "A note that the other firm will read.", Aliases = "Comment", IsFreeText = true)]
    public string Comments { get; set; } = "";

    [Code(
        "Gift Donation Indicator",
        "gift",
        1,
        "Whether the assets are being given away rather than moved.",
        Aliases = "Gift"
    )]
    public string Gift { get; set; } = "";

    [Text(
        "Transaction Reference ID",
        20,
        "Your own reference, which ACATS returns with its answer. Left blank, the portal assigns one.",
        Identifies = true,
        Aliases = "Reference,Reference ID"
    )]
    public string Reference { get; set; } = "";

    [Flag("Add Fund Registration", "Send the registration with the request, rather than in a later cycle.")]
    public string AddsRegistration { get; set; } = "";

    public TransferSide SubmitterSide => new(Side);

    /// <summary>Puts the submitter's number on its side of the transfer, if that is blank.</summary>
    public void FillOwnSide()
    {
        if (SubmitterSide == TransferSide.Receiver && Receiver == "")
        {
            Receiver = SubmitterNumber;
        }

        if (SubmitterSide == TransferSide.Deliverer && Deliverer == "")
        {
            Deliverer = SubmitterNumber;
        }
    }
}
