using Portal.Validation.Fields;

namespace Portal.Validation.Sections;

/// <summary>A security that settles abroad.</summary>
internal sealed class ForeignSection
{
    private const string Instructions =
        "How you will deliver in the local market: custodian, account, place of settlement.";

    [Checked("SEDOL Number", CheckScheme.Sedol, "The security's London Stock Exchange identifier.", Aliases = "SEDOL")]
    public string Sedol { get; set; } = "";

    [Checked("CINS Number", CheckScheme.Cins, "The security's international CUSIP.", Aliases = "CINS")]
    public string Cins { get; set; } = "";

    [Text("Delivering Firm Settlement Instruction Line 1", 35, Instructions)]
    public string Instruction1 { get; set; } = "";

    [Text("Delivering Firm Settlement Instruction Line 2", 35, Instructions)]
    public string Instruction2 { get; set; } = "";

    [Text("Delivering Firm Settlement Instruction Line 3", 35, Instructions)]
    public string Instruction3 { get; set; } = "";

    [Text("Delivering Firm Settlement Instruction Line 4", 35, Instructions)]
    public string Instruction4 { get; set; } = "";

    [Text("Delivering Firm Settlement Instruction Line 5", 35, Instructions)]
    public string Instruction5 { get; set; } = "";
}
