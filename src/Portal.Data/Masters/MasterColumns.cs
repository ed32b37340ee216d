using Portal.Validation.Fields;
using Portal.Validation.Products;

namespace Portal.Data.Masters;

/// <summary>The columns of the two masters' spreadsheets, which are also the labels on their inquiry pages.</summary>
internal static class MasterColumns
{
    public const string TaxId = "Participant Tax ID";

    public static FieldAttribute[] Identity { get; } =
    [
        new DigitsAttribute("Participant Number", 4, Padding.Restore, "") { Aliases = "Number,Participant" },
        new TextAttribute("Description", 200, "") { Aliases = "Name,Participant Name" },
        new CodeAttribute("Participant Type", "participant-types", 3, "") { Aliases = "Type" },
    ];

    public static FieldAttribute[] Information { get; } =
    [
        new LettersAttribute("TIF Block Indicator", 1, "") { IsSymbol = true },
        new TaxIdAttribute(TaxId, "") { Aliases = "Tax ID" },
        new LettersAttribute("SRO Code", 2, "") { IsSymbol = true },
        new CodeAttribute("Cost Basis Indicator", "cost-basis", 1, ""),
        new DateAttribute("Cost Basis Effective Date", ""),
        new LettersAttribute("OCC Number", 5, "") { IsSymbol = true, IsFirm = true },
        new TextAttribute("Account Pattern", 200, ""),
    ];

    /// <summary>A participant has a row for each organization that it settles at.</summary>
    public static FieldAttribute[] Settling { get; } =
    [
        new DigitsAttribute("Organization Number", 2, Padding.Count, ""),
        new TextAttribute("Organization Name", 30, ""),
        new DigitsAttribute("Initiation Number", 4, Padding.Restore, ""),
        new LettersAttribute("Deliverer Block Indicator", 1, ""),
        new LettersAttribute("Receiver Block Indicator", 1, ""),
        new DateAttribute("Start Date", ""),
        new DateAttribute("End Date", ""),
    ];

    /// <summary>
    /// What DTCC keeps of a firm's default registration, each with the field of Fund Registration that it fills in.
    /// </summary>
    public static (FieldAttribute Column, Field? Fills)[] Instructions { get; } =
    [
        Filling("Network Control Indicator", RegistrationFields.NetworkControl),
        Filling("Dividend Code", RegistrationFields.DividendCode),
        Filling("Firm Membership Indicator", RegistrationFields.Membership),
        (new TextAttribute("Customer Account Prefix", 10, ""), null),
        (new TextAttribute("Customer Account Suffix", 10, ""), null),
        (new ZipAttribute("Customer Zip Code", ""), RegistrationFields.Zip),
        Filling("Customer Name/Address 5", RegistrationFields.Address5),
        Filling("Customer Name/Address 6", RegistrationFields.Address6),
    ];

    /// <summary>
    /// Those, and any other field of Fund Registration that is the same for all of a firm's customers.
    /// </summary>
    public static (FieldAttribute Column, Field? Fills)[] Registration { get; } =
    [
        .. Instructions,
        .. FieldCatalog
            .Many(s => new { s.Registration, s.Disbursement })
            .Except(
                FieldCatalog.Many(s => new
                {
                    s.Registration.CustomerName,
                    s.Registration.FundAccount,
                    s.Disbursement.BankAccount,
                })
            )
            .Where(each =>
                Catalog.FundRegistration.PlacementOf(each) is not null
                && !each.Sensitive
                && !Instructions.Any(instruction => instruction.Fills == each)
            )
            .Select(each => (each.Kind, (Field?)each)),
    ];

    public static FieldAttribute[] Participant { get; } =
    [.. Identity, .. Information, .. Settling, .. Registration.Select(each => each.Column)];

    public static FieldAttribute[] Security { get; } =
    [
        new TextAttribute("Security ID", 21, "") { Identifies = true, Aliases = "ISIN,Option Symbol" },
        new TextAttribute("CUSIP", 21, "") { Identifies = true },
        new TextAttribute("Ticker", 21, "") { Aliases = "Symbol,Ticker Symbol" },
        new CodeAttribute("Asset Category", "asset-categories", 4, "") { Aliases = "Category" },
        new TextAttribute("Asset Description", 140, "") { Aliases = "Description,Security Name,Name" },
        new NumberAttribute("Price", 9, 7, ""),
        new LettersAttribute("Currency Code", 3, "") { Aliases = "Currency" },
        new DigitsAttribute("Denomination", 12, Padding.None, ""),
        new FlagAttribute("IPO Indicator", ""),
        new FlagAttribute("Issue Non Transferable", ""),
        new FlagAttribute("Auction Rate Security", ""),
        new TextAttribute("Settlement Locations", 90, "") { Aliases = "Settlement Location" },
    ];

    private static (FieldAttribute, Field?) Filling(string label, Field field) =>
        (
            field.CodeList is { } list
                ? new CodeAttribute(label, list, field.Length, "")
                : new TextAttribute(label, field.Length, ""),
            field
        );
}
