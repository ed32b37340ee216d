using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Rules;

namespace Portal.Files.Sheets;

/// <summary>How far a column's heading can be trusted to mean its field.</summary>
internal enum ColumnUse
{
    Field,

    /// <summary>A broker's Symbol: a ticker, a CUSIP, an option or cash, row by row.</summary>
    Symbol,

    /// <summary>A word such as Type, whose values count only where they are the field's codes.</summary>
    Hint,
}

/// <summary>
/// What each column of a sheet of transactions holds, with the headings of brokers' position exports.
/// </summary>
internal sealed class SheetColumns
{
    private static readonly Field Description = AssetFields.Description;
    private static readonly Field Amount = AssetFields.Amount;
    private static readonly Field Isin = AssetFields.Isin;
    private static readonly Field OptionSymbol = OptionFields.Symbol;
    private static readonly Field CustomerName = TransferFields.CustomerName;
    private static readonly Field DelivererAccount = TransferFields.DelivererAccount;

    private static readonly Field[] CustomerNumbers = FieldCatalog.Many(s => new
    {
        s.Transfer.ReceiverAccount,
        s.Transfer.DelivererAccount,
        s.Transfer.PrimaryTaxId,
    });

    private static readonly Field[] NotPasted = FieldCatalog.Many(s => new
    {
        s.Transfer.AccountType,
        s.Transfer.Comments,
    });
    private static readonly string[] SymbolHeadings =
    [
        "SYMBOL",
        "TICKER",
        "TICKERSYMBOL",
        "SYMBOLCUSIP",
        "SYMBOLORCUSIP",
    ];
    private static readonly string[] AccountHeadings = ["ACCOUNT", "ACCOUNTNUMBER", "ACCOUNTNO", "ACCT", "ACCTNO"];

    private static readonly (Field Field, ColumnUse Use, string[] Headings)[] ExportHeadings =
    [
        (Description, ColumnUse.Field, ["INVESTMENTNAME", "NAME", "SECURITY", "INVESTMENT", "HOLDING", "FUNDNAME"]),
        (Amount, ColumnUse.Field, ["CURRENTVALUE", "MKTVAL", "MKTVALUE", "MARKETVAL", "TOTALVALUE", "POSITIONVALUE"]),
        (AssetFields.Quantity, ColumnUse.Field, ["SHARESHELD", "QUANTITYHELD", "SHAREQUANTITY"]),
        (AssetFields.CashMarginShort, ColumnUse.Hint, ["TYPE", "ACCTTYPE", "ACCOUNTTYPE"]),
        (AssetFields.Category, ColumnUse.Hint, ["ASSETTYPE", "SECURITYTYPE", "ASSETCLASS"]),
        (AssetFields.Comments, ColumnUse.Field, ["COMMENTS", "COMMENT"]),
    ];

    private readonly Product _product;
    private readonly SheetRow _header;
    private readonly string[] _headings;

    /// <param name="isPaste">The transfer is on the screen, so the rows are only its assets.</param>
    /// <exception cref="SheetException">A heading gives a scale or a currency that cannot be applied.</exception>
    public SheetColumns(Product product, ColumnMap map, Sheet sheet, bool isPaste)
    {
        var header = sheet.Header;
        _product = product;
        _header = header;
        _headings = Array.ConvertAll(header.Cells, cell => Sheet.Squeeze(cell.Text));
        Placements = map.Resolve(header);
        Uses = new ColumnUse[Placements.Length];
        if (product.DescribesAssets)
        {
            var listsPositions = isPaste || !Placements.Any(column => CustomerNumbers.Contains(column?.Field));
            FreeDoubtfulColumns(listsPositions, isPaste);
            MapExportHeadings();
            AccountColumn = listsPositions ? MapAccount() : null;
        }

        foreach (var (column, placement) in Placements.Index().Where(each => each.Item?.Field.Kind is NumberAttribute))
        {
            HeadingHints.RefuseScale(sheet.Title);
            HeadingHints.RefuseUnits(header, column, placement!.Field.Kind, takesCurrency: placement.Field == Amount);
        }

        Currencies =
        [
            .. Placements.Select((placement, column) => placement?.Field == Amount ? CurrencyOf(sheet, column) : null),
        ];
    }

    /// <summary>Null for a column that is not read.</summary>
    public Placement?[] Placements { get; }

    public ColumnUse[] Uses { get; }

    /// <summary>The currency that each Amount column's heading, or else the sheet's title, names.</summary>
    public string?[] Currencies { get; }

    /// <summary>In a list of positions, the column that says which account each is in.</summary>
    public int? AccountColumn { get; }

    public IEnumerable<SheetProblem> Remarks =>
        Placements
            .Index()
            .Where(column =>
                column.Item is not null && (column.Index == AccountColumn || _headings[column.Index] == "NAME")
            )
            .Where(column => column.Item!.Field != CustomerName)
            .Select(column => new SheetProblem(
                _header.Number,
                column.Item!.Column,
                Level.Warning,
                $"The column \"{ColumnMap.Quote(_header[column.Index].Text.Trim())}\" is read as {column.Item.Column}."
            ));

    public static bool IsExportHeading(string squeezed) =>
        SymbolHeadings.Contains(squeezed) || ExportHeadings.Any(known => known.Headings.Contains(squeezed));

    private static string? CurrencyOf(Sheet sheet, int column) =>
        HeadingHints.CurrencyOf(sheet.Header[column].Text) ?? HeadingHints.CurrencyOf(sheet.Title);

    // In an export, Name is the security's, and Account Name is a word such as "Individual".
    private void FreeDoubtfulColumns(bool listsPositions, bool isPaste)
    {
        var hasSeveralNames = Placements.Count(column => column?.Field == CustomerName) > 1;
        for (var column = 0; column < Placements.Length; column++)
        {
            var isDoubtful = _headings[column] switch
            {
                "NAME" => listsPositions || hasSeveralNames,
                "ACCOUNTNAME" => listsPositions,
                _ => isPaste && NotPasted.Contains(Placements[column]?.Field),
            };
            Placements[column] = isDoubtful ? null : Placements[column];
        }
    }

    private void MapExportHeadings()
    {
        for (var column = 0; column < Placements.Length; column++)
        {
            if (SymbolHeadings.Contains(_headings[column]) && !Uses.Contains(ColumnUse.Symbol))
            {
                Placements[column] = _product.PlacementOf(OptionSymbol) ?? _product.PlacementOf(Isin);
                Uses[column] = ColumnUse.Symbol;
            }
        }

        // A heading of our own always wins, so a file that was read before is read the same.
        foreach (var (field, use, headings) in ExportHeadings)
        {
            var placement = _product.PlacementOf(field);
            if (placement is not null && !Placements.Contains(placement) && FindFree(headings) is { } column)
            {
                Placements[column] = placement;
                Uses[column] = use;
            }
        }
    }

    private int? MapAccount()
    {
        var column = FindFree(AccountHeadings);
        var placement = _product.PlacementOf(DelivererAccount);
        if (column is not null && !Placements.Contains(placement))
        {
            Placements[column.Value] = placement;
        }

        return column;
    }

    private int? FindFree(string[] headings) =>
        headings
            .SelectMany(heading => Enumerable.Range(0, _headings.Length).Where(column => _headings[column] == heading))
            .Where(column => Placements[column] is null)
            .Cast<int?>()
            .FirstOrDefault();
}
