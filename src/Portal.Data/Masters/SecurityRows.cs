using System.Text.RegularExpressions;
using Portal.Files.Sheets;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Data.Masters;

/// <summary>Turns the rows of an asset master's spreadsheet into its entries.</summary>
internal static partial class SecurityRows
{
    private const string IdColumn = "Security ID";
    private const string CusipColumn = "CUSIP";
    private const string LocationsColumn = "Settlement Locations";

    private static readonly FieldAttribute Isin = AssetFields.Isin.Kind;

    public static List<Security> Read(List<TableRow> rows, List<SheetProblem> problems)
    {
        var securities = new List<Security>();
        var rowById = new Dictionary<string, int>();
        var byCusip = new Dictionary<string, Security>();
        foreach (var row in rows)
        {
            if (Identify(row, problems) is not { } security)
            {
                continue;
            }

            var twin = byCusip.GetValueOrDefault(security.Cusip);
            var id = twin?.IsSameAs(security) == true ? twin.Id : security.Id;
            if (rowById.TryGetValue(id, out var firstRow))
            {
                row.Refuse(problems, IdColumn, $"is listed twice: {id} is in row {firstRow} too");
            }

            rowById.TryAdd(security.Id, row.Number);
            Describe(security, row, problems);
            byCusip.TryAdd(security.Cusip, security);
            securities.Add(security);
        }

        return securities;
    }

    /// <summary>A price list says nothing of restrictions or tickers, so what has no column stays as it was.</summary>
    public static void KeepUnlisted(Security security, Security earlier, IReadOnlySet<string> columns)
    {
        Security SourceOf(string column) => columns.Contains(column) ? security : earlier;
        security.Description = SourceOf("Asset Description").Description;
        security.Category = SourceOf("Asset Category").Category;
        security.Price = SourceOf("Price").Price;
        security.Currency = SourceOf("Currency Code").Currency;
        security.Denomination = SourceOf("Denomination").Denomination;
        security.IsIpo = SourceOf("IPO Indicator").IsIpo;
        security.IsNonTransferable = SourceOf("Issue Non Transferable").IsNonTransferable;
        security.IsAuctionRate = SourceOf("Auction Rate Security").IsAuctionRate;
        security.Ticker = SourceOf("Ticker").Ticker;
        security.Locations = SourceOf(LocationsColumn).Locations;
    }

    private static Security? Identify(TableRow row, List<SheetProblem> problems)
    {
        var column = row[IdColumn] == "" && row[CusipColumn] != "" ? CusipColumn : IdColumn;
        if (OccSymbol.Parse(row[column] == "" ? row["Ticker"] : row[column]) is { } option)
        {
            return new Security { Id = option.ToString(), OptionSymbol = option.Root };
        }

        if (ReadIsin(row, column, problems) is not { } isin)
        {
            return null;
        }

        var cusipAsIsin = column == CusipColumn || row[CusipColumn] == "" ? isin : ReadIsin(row, CusipColumn, problems);
        if (cusipAsIsin is not null && !SecurityIds.MayBelongTo(cusipAsIsin, isin))
        {
            row.Refuse(problems, CusipColumn, $"is another security's than ISIN {isin}");
        }

        return new Security { Id = isin, Cusip = SecurityIds.CusipOf(cusipAsIsin ?? isin) };
    }

    private static string? ReadIsin(TableRow row, string column, List<SheetProblem> problems)
    {
        var isin = Isin.Tidy(row[column], CodeLists.BuiltIn);
        if (isin.Error is not null || isin.Value == "")
        {
            var isTicker = SecurityIds.TickerOf(row[column]) is not null;
            row.Refuse(problems, column, isTicker ? "must be a CUSIP or an ISIN" : isin.Error ?? "is required");
            return null;
        }

        if (isin.Notice is not null)
        {
            row.Warn(problems, column, isin.Notice);
        }

        return isin.Value;
    }

    private static void Describe(Security security, TableRow row, List<SheetProblem> problems)
    {
        security.Description = row["Asset Description"];
        security.Category = new AssetCategory(row["Asset Category"]);
        security.Price = NumberAttribute.Parse(row["Price"]);
        security.Currency = row["Currency Code"];
        security.Denomination = row["Denomination"];
        security.IsIpo = row["IPO Indicator"] != "";
        security.IsNonTransferable = row["Issue Non Transferable"] != "";
        security.IsAuctionRate = row["Auction Rate Security"] != "";

        security.Ticker = SecurityIds.TickerOf(row["Ticker"]) ?? "";
        if (security.Ticker == "" && row["Ticker"] != "" && security.OptionSymbol == "")
        {
            row.Warn(
                problems,
                "Ticker",
                "is not letters with perhaps a class, such as XMPL or XMPL.B, and is not kept"
            );
        }

        var locations = row[LocationsColumn].ToUpperInvariant();
        security.Locations = string.Join(',', Location().Matches(locations).Select(each => each.Value.PadLeft(2, '0')));
        if (Location().Replace(locations, "").Any(char.IsLetterOrDigit) || security.Locations.Length > 100)
        {
            row.Refuse(problems, LocationsColumn, "must be location codes, such as 05 25 50 XSET");
        }
    }

    [GeneratedRegex(@"\b[0-9]{1,2}\b(?: [A-Z]{3,4}\b)?")]
    private static partial Regex Location();
}
