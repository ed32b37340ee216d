using Portal.Validation.Fields;

namespace Portal.Validation.Sections;

/// <summary>What the carrier needs to move an annuity to the receiver.</summary>
internal sealed class ContractSection
{
    [Code("Insurance Transfer Type", "insurance-transfer-types", 2, "Whether a firm holds the contract as custodian, before and after.")]
    public string TransferType { get; set; } = "";

    [Text("Contract Number", 30, "The carrier's number for the contract.", Identifies = true)]
    public string Number { get; set; } = "";

    [Letters("Associated Firm ID", 4, "The firm that will be named on the contract.", IsSymbol = true, IsFirm = true)]
    public string AssociatedFirm { get; set; } = "";

    [Text("Owner E-mail Address", 80, "Where the carrier may write to the owner.")]
    public string OwnerEmail { get; set; } = "";

    [Code("Multiple Beneficiary Indicator", "multiple-beneficiaries", 1, "Whether there are beneficiaries besides this one.")]
    public string MultipleBeneficiaries { get; set; } = "";

    [Code("Beneficiary Relationship to Owner", "relationships", 2, "How the beneficiary is related. DTCC gives this list to members only, so any code is taken until your firm loads it.")]
    public string Relationship { get; set; } = "";

    [Text("Team ID", 20, "The carrier's number for the representatives as a team.", Identifies = true)]
    public string TeamId { get; set; } = "";

    [Code("All Representatives Included Indicator", "all-representatives", 1, "Whether those below are all of them. If so, their allocations add up to 1.")]
    public string AllRepresentatives { get; set; } = "";

    public PartySection Owner { get; } = new();

    public PartySection Beneficiary { get; } = new();

    public IReadOnlyList<RepresentativeSection> Representatives { get; } = [new(), new(), new(), new()];
}

/// <summary>An owner or a beneficiary.</summary>
internal sealed class PartySection
{
    [Code("Natural/Non-Natural Indicator", "natural", 1, "A person, or an entity such as a trust or a company.")]
    public string Natural { get; set; } = "";

    [Text("First Name", 25, "A person's given name.")]
    public string FirstName { get; set; } = "";

    [Text("Middle Name", 25, "A person's middle name or initial.")]
    public string MiddleName { get; set; } = "";

    [Text("Last Name", 35, "A person's family name.")]
    public string LastName { get; set; } = "";

    [Text("Prefix", 10, "A title that goes before the name, such as Dr.")]
    public string Prefix { get; set; } = "";

    [Text("Suffix", 10, "What goes after the name, such as Jr.")]
    public string Suffix { get; set; } = "";

    [Text("Non-Natural Name", 105, "The name of the trust, company or other entity.")]
    public string EntityName { get; set; } = "";

    [Date("DOB", "A person's date of birth.", Sensitive = true)]
    public string BirthDate { get; set; } = "";

    [PartyId("ID", "The tax or national identification number.")]
    public string Id { get; set; } = "";

    [Code("ID Qualifier", "id-qualifiers", 2, "What kind of number the ID is.")]
    public string IdQualifier { get; set; } = "";

    [Text("Address Line 1", 35, "The street address.")]
    public string Address1 { get; set; } = "";

    [Text("Address Line 2", 35, "The street address, continued.")]
    public string Address2 { get; set; } = "";

    [Text("City", 30, "The town or city.")]
    public string City { get; set; } = "";

    [Letters("State", 2, "The state's or province's postal code.")]
    public string State { get; set; } = "";

    [Letters("Country Code", 3, "The country's ISO code.", IsSymbol = true)]
    public string Country { get; set; } = "";

    [Text("Zip Code", 15, "The ZIP or postal code.", Identifies = true)]
    public string Zip { get; set; } = "";

    [Text("Telephone Number", 20, "A number at which the carrier may call.", Identifies = true)]
    public string Telephone { get; set; } = "";
}

/// <summary>Someone who services the contract and shares its commission.</summary>
internal sealed class RepresentativeSection
{
    [PartyId("Tax ID", "The representative's tax or national identification number.")]
    public string TaxId { get; set; } = "";

    [Code("Tax ID Qualifier", "id-qualifiers", 2, "What kind of number the tax id is.")]
    public string TaxIdQualifier { get; set; } = "";

    [Date("DOB", "The representative's date of birth.", Sensitive = true)]
    public string BirthDate { get; set; } = "";

    [Text("ID", 20, "The carrier's number for the representative.", Identifies = true)]
    public string Id { get; set; } = "";

    [Number("Allocation Percent", 1, 8, "The representative's share as a fraction: 0.5 for half, 1 for all.")]
    public string Allocation { get; set; } = "";
}
