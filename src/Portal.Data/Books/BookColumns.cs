using Portal.Files.Sheets;
using Portal.Validation.Fields;

namespace Portal.Data.Books;

/// <summary>The columns of the three lists. Their labels are stored with each load, and so cannot change.</summary>
internal static class BookColumns
{
    public static readonly TableColumn Account = new(
        new TextAttribute("Account Number", 40, "The account on your books.") { Identifies = true }
    )
    {
        Aliases = "Account,Account No,Acct,Acct No,Acct Number",
        IsRequired = true,
    };
    public static readonly TableColumn Title = Text(
        "Account Title",
        200,
        "Whose account it is.",
        "Title,Account Name,Customer Name,Name"
    ) with
    {
        IsRequired = true,
    };
    public static readonly TableColumn PrimaryTaxId = new(TransferFields.PrimaryTaxId.Kind) { IsRequired = true };
    public static readonly TableColumn SecondaryTaxId = new(TransferFields.SecondaryTaxId.Kind);
    public static readonly TableColumn AccountType = new(
        new CodeAttribute("Account Type", "account-types", 2, "How the account is registered.")
    )
    {
        IsRequired = true,
    };
    public static readonly TableColumn State = Text(
        "State",
        20,
        "Open, frozen or closed. Blank is open.",
        "Status,Account State,Account Status"
    );
    public static readonly TableColumn Frozen = new(new FlagAttribute("Frozen", "For a file that has no State."));

    public static readonly TableColumn OpenedOn = new(
        new DateAttribute("Opened On", "The day on which the account was opened.")
    )
    {
        Aliases = "Opened,Open Date,Date Opened",
    };
    public static readonly TableColumn RepNumber = Text(
        "Representative Number",
        20,
        "Your number for the representative.",
        "Rep Number,Account Rep. Number,Rep ID,Representative ID"
    );
    public static readonly TableColumn RepName = Text(
        "Representative Name",
        60,
        "A fund takes 15 characters.",
        "Representative,Rep,Rep Name,Acct. Rep. Name,Account Rep. Name"
    );
    public static readonly TableColumn Branch = Text("Branch", 20, "The branch that serves the account.");
    public static readonly TableColumn Address1 = Text(
        "Address Line 1",
        100,
        "The customer's street address.",
        "Address,Address 1,Street"
    );
    public static readonly TableColumn Address2 = Text(
        "Address Line 2",
        100,
        "The street address, continued.",
        "Address 2"
    );
    public static readonly TableColumn City = Text("City", 60, "The town or city.");
    public static readonly TableColumn AddressState = Text("Address State", 30, "The state's postal code.", "Province");
    public static readonly TableColumn Zip = Text("Zip Code", 15, "The ZIP or postal code.", "Zip,Postal Code");

    // Its kind has the label by which the sheet reader knows a security from a total.
    public static readonly TableColumn Security = new(
        new TextAttribute(
            "Security ID",
            40,
            "A CUSIP, an ISIN, an option symbol, a ticker of the asset master, or CASH."
        )
        {
            Identifies = true,
        }
    )
    {
        Label = "Security",
        Aliases = "Security ID,CUSIP,ISIN,Symbol,Ticker",
        IsRequired = true,
    };
    public static readonly TableColumn Quantity = new(
        new NumberAttribute("Quantity", 13, 9, "Negative for a short position. Cash needs none.") { IsSigned = true }
    )
    {
        Aliases = AssetFields.Quantity.Kind.Aliases,
        IsRequired = true,
    };
    public static readonly TableColumn Value = new(
        new NumberAttribute("Market Value", 13, 9, "Negative for a short position or a debit.")
        {
            IsSigned = true,
            IsMoney = true,
        }
    )
    {
        Aliases = "Value,Amount,Current Value,Mkt Value",
        IsRequired = true,
    };
    public static readonly TableColumn Side = Text(
        "Position Code",
        20,
        "Long or short, credit or debit, for a file whose figures have no sign.",
        "Long/Short,L/S,Side,Dr/Cr,Cr/Dr,Debit/Credit,Credit/Debit,D/C"
    );

    public static readonly TableColumn Description = Text(
        "Description",
        300,
        "Left blank, the asset master's.",
        "Asset Description,Security Description,Security Name"
    );
    public static readonly TableColumn Category = new(AssetFields.Category.Kind);
    public static readonly TableColumn CashMarginShort = new(AssetFields.CashMarginShort.Kind);
    public static readonly TableColumn OptionCategory = new(AssetFields.OptionCategory.Kind);
    public static readonly TableColumn Currency = new(AssetFields.Currency.Kind)
    {
        Label = "Currency",
        Aliases = "Currency Code,Ccy,Curr,Cur",
    };

    public static readonly TableColumn Rule = Text(
        "Restriction",
        40,
        "Cannot hold, cannot deliver, or at most.",
        "Rule,Meaning"
    ) with
    {
        IsRequired = true,
    };
    public static readonly TableColumn Percent = new(
        new NumberAttribute("Percentage", 3, 4, "For \"at most\": the share of the account's value.")
        {
            Percentage = Percentage.Points,
        }
    )
    {
        Aliases = "Percent,Limit,At Most",
    };
    public static readonly TableColumn Reason = Text(
        "Reason",
        200,
        "Shown with each proposal that the restriction decides."
    );

    /// <summary>The further fields that a position can give its asset, under their labels on Add an Asset.</summary>
    public static IReadOnlyList<(TableColumn Column, Field Field)> OfAsset { get; } =
    [
        .. FieldCatalog
            .Many(s => new
            {
                s.Asset.CashMarginShort,
                s.Asset.OptionCategory,
                s.Fund,
                s.Annuity,
                s.Owner1,
                s.Owner2,
                s.Annuitant1,
                s.Annuitant2,
            })
            .Except(
                FieldCatalog.Many(s => new
                {
                    s.Fund.NewAccount,
                    s.Fund.ReregistrationDate,
                    s.Fund.FullPartial,
                })
            )
            .Select(each => (new TableColumn(each.Kind) { Label = each.Label }, each)),
    ];

    public static IReadOnlyList<TableColumn> Of(BookList list) =>
        list switch
        {
            BookList.Accounts =>
            [
                Account,
                Title,
                PrimaryTaxId,
                AccountType,
                SecondaryTaxId,
                State,
                Frozen,
                OpenedOn,
                RepNumber,
                RepName,
                Branch,
                Address1,
                Address2,
                City,
                AddressState,
                Zip,
            ],
            BookList.Positions =>
            [
                Account,
                Security,
                Quantity,
                Value,
                Description,
                Category,
                Currency,
                Side,
                .. OfAsset.Select(each => each.Column),
            ],
            _ => [Security with { IsRequired = false }, Category, Rule, Percent, Reason],
        };

    private static TableColumn Text(string label, int length, string help, string aliases = "") =>
        new(new UnsentTextAttribute(label, length, help)) { Aliases = aliases };
}
