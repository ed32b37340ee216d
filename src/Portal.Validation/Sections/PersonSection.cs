using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Validation.Sections;

/// <summary>The name of anyone on an annuity.</summary>
internal abstract class PersonSection
{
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
}

/// <summary>The name of a party that need not be a person.</summary>
internal abstract class PersonOrEntitySection : PersonSection
{
    [Code(
        "Natural/Non-Natural Indicator",
        "natural",
        1,
        "A person, or an entity such as a trust or a company.",
        ComesFirst = true
    )]
    public string Natural { get; set; } = "";

    [Text("Non-Natural Name", 105, "The name of the trust, company or other entity.")]
    public string EntityName { get; set; } = "";

    public bool IsPerson => Natural == "N";

    public bool IsEntity => Natural == "X";
}
