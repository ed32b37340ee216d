using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Validation.Sections;

/// <summary>What the carrier needs to move an annuity to the receiver.</summary>
internal sealed class ContractSection
{
    [Code(
        "Insurance Transfer Type",
        "insurance-transfer-types",
        2,
        "Whether a firm holds the contract as custodian, before and after."
    )]
    public string TransferType { get; set; } = "";

    [Text("Contract Number", 30, "The carrier's number for the contract.", Identifies = true)]
    public string Number { get; set; } = "";

    [Letters("Associated Firm ID", 4, "The firm that will be named on the contract.", IsSymbol = true, IsFirm = true)]
    public string AssociatedFirm { get; set; } = "";

    [Text("Owner E-mail Address", 80, "Where the carrier may write to the owner.")]
    public string OwnerEmail { get; set; } = "";

    [Code(
        "Multiple Beneficiary Indicator",
        "multiple-beneficiaries",
        1,
        "Whether there are beneficiaries besides this one."
    )]
    public string MultipleBeneficiaries { get; set; } = "";

    [Code(
        "Beneficiary Relationship to Owner",
        "relationships",
        2,
        "How the beneficiary is related. "
            + "DTCC gives this list to members only, so any code is taken until your firm loads it."
    )]
    public string Relationship { get; set; } = "";

    [Text("Team ID", 20, "The carrier's number for the representatives as a team.", Identifies = true)]
    public string TeamId { get; set; } = "";

    [Code(
        "All Representatives Included Indicator",
        "all-representatives",
        1,
        "Whether those below are all of them. If so, their allocations add up to 100%."
    )]
    public string AllRepresentatives { get; set; } = "";

    public PartySection Owner { get; } = new();

    public PartySection Beneficiary { get; } = new();

    public IReadOnlyList<RepresentativeSection> Representatives { get; } = [new(), new(), new(), new()];
}
