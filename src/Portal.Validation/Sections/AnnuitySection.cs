using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Validation.Sections;

/// <summary>An annuity as the deliverer holds it.</summary>
internal sealed class AnnuitySection
{
    [Text(
        "Insurance Customer Account Number Deliverer",
        20,
        "The account in which the deliverer carries the contract.",
        Identifies = true
    )]
    public string Account { get; set; } = "";

    [Code(
        "IRS Qualification Code",
        "irs-qualifications",
        4,
        "The contract's tax status. Another code is taken with a warning."
    )]
    public string IrsQualification { get; set; } = "";

    [Text("Contract Number", 30, "The carrier's number for the contract.", Identifies = true)]
    public string ContractNumber { get; set; } = "";

    [Number("Contract Value", 13, 2, "What the contract is worth.", IsMoney = true)]
    public string ContractValue { get; set; } = "";

    [Date("Contract Value As-of Date", "The day of that valuation.")]
    public string ValueDate { get; set; } = "";

    [Letters(
        "Delivering Associated Firm ID",
        4,
        "The correspondent that the deliverer acts for.",
        IsSymbol = true,
        IsFirm = true
    )]
    public string AssociatedFirm { get; set; } = "";

    public AnnuityOwnerSection Owner1 { get; } = new();

    public AnnuityOwnerSection Owner2 { get; } = new();

    public AnnuitantSection Annuitant1 { get; } = new();

    public AnnuitantSection Annuitant2 { get; } = new();
}

/// <summary>Who bought the contract.</summary>
internal sealed class AnnuityOwnerSection : PersonOrEntitySection
{
    [PartyId("ID", "The tax or national identification number.")]
    public string Id { get; set; } = "";

    [Code("ID Qualifier", "id-qualifiers", 2, "What kind of number the ID is.")]
    public string IdQualifier { get; set; } = "";

    [Code(
        "Qualifier",
        "owner-qualifiers",
        2,
        "Whether the owner is a person, a company or a trust. Another code is taken with a warning."
    )]
    public string Qualifier { get; set; } = "";
}

/// <summary>Whose life the contract is written on.</summary>
internal sealed class AnnuitantSection : PersonSection
{
    [PartyId("ID", "The tax or national identification number.")]
    public string Id { get; set; } = "";

    [Code("ID Qualifier", "id-qualifiers", 2, "What kind of number the ID is.")]
    public string IdQualifier { get; set; } = "";
}
