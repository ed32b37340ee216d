using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Validation.Sections;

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

    [Number(
        "Allocation Percent",
        1,
        8,
        "The representative's share as a fraction: 0.5 for half, 1 for all.",
        Percentage = Percentage.Fraction
    )]
    public string Allocation { get; set; } = "";
}
