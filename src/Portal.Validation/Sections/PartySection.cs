using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Validation.Sections;

/// <summary>An owner or a beneficiary.</summary>
internal sealed class PartySection : PersonOrEntitySection
{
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
