using System.Globalization;
using System.Text.RegularExpressions;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Files.Sheets;

/// <summary>
/// Tells a table's own rows from the totals, repeated headings and footers that a report puts among them.
/// </summary>
internal sealed partial class DataRows(SheetRow header, FieldAttribute?[] columns)
{
    // So that no sum can overflow.
    private const decimal LargestAmount = 1e18m;

    private const string Classes =
        "cash|equities|equity|stocks|bonds|fixed income|options|(?:mutual )?funds|etfs|securities|investments";

    private static readonly FieldAttribute Security = AssetFields.Isin.Kind;
    private static readonly FieldAttribute Symbol = OptionFields.Symbol.Kind;
    private static readonly FieldAttribute Description = AssetFields.Description.Kind;

    /// <param name="skipped">Told of each row that is left out, and what it is.</param>
    public IEnumerable<SheetRow> Of(IEnumerable<SheetRow> rows, Action<SheetRow, string>? skipped = null)
    {
        // Prose is a footer only if no row of the table follows it.
        var prose = new List<SheetRow>();
        var lastOfTable = header.Number;
        var sums = new decimal[columns.Length];
        var count = 0;
        foreach (var row in rows)
        {
            if ((count > 1 && IsSum(row, sums) ? "a total" : KindOfSummary(row)) is { } kind)
            {
                skipped?.Invoke(row, kind);
            }
            else if (
                lastOfTable > header.Number
                && IsProse(row, followsGap: row.Number > lastOfTable + prose.Count + 1)
            )
            {
                prose.Add(row);
            }
            else
            {
                foreach (var earlier in prose)
                {
                    yield return earlier;
                }

                prose.Clear();
                lastOfTable = row.Number;
                count++;
                AddTo(sums, row);
                yield return row;
            }
        }

        prose.ForEach(row => skipped?.Invoke(row, "a footer"));
    }

    private static bool IsValid(FieldAttribute kind, Cell cell) =>
        !cell.IsBlank && kind.Tidy(cell.Text, CodeLists.BuiltIn).Error is null;

    private FieldAttribute? KindOf(int column) => columns.ElementAtOrDefault(column);

    private decimal? MoneyIn(SheetRow row, int column)
    {
        if (KindOf(column) is not NumberAttribute { IsMoney: true })
        {
            return null;
        }

        var text = row[column].Text.Replace("$", "");
        var isNumber = decimal.TryParse(text, NumberStyles.Currency, CultureInfo.InvariantCulture, out var amount);
        return isNumber && Math.Abs(amount) < LargestAmount ? amount : null;
    }

    private void AddTo(decimal[] sums, SheetRow row)
    {
        for (var column = 0; column < sums.Length; column++)
        {
            sums[column] += MoneyIn(row, column) ?? 0;
        }
    }

    // A total without a label has nothing but figures, and its amount is that of the rows above.
    private bool IsSum(SheetRow row, decimal[] sums)
    {
        var hasOnlyNumbers = row
            .Cells.Index()
            .All(cell => cell.Item.IsBlank || KindOf(cell.Index) is null or NumberAttribute);
        return hasOnlyNumbers
            && sums.Index().Any(sum => MoneyIn(row, sum.Index) is { } amount && Math.Abs(amount - sum.Item) < 0.01m);
    }

    private string? KindOfSummary(SheetRow row)
    {
        var first = Array.FindIndex(row.Cells, cell => !cell.IsBlank);
        if (row.Cells.Index().All(cell => cell.Item.Text == header[cell.Index].Text))
        {
            return "the headings again";
        }

        foreach (var (column, cell) in row.Cells.Index())
        {
            var namesAsset = KindOf(column) == Security || KindOf(column) == Symbol || KindOf(column) == Description;
            var mayHoldLabel = column == first || namesAsset || KindOf(column) is not (null or TextAttribute);
            if (
                mayHoldLabel
                && Label().Match(cell.Text.Trim()) is { Success: true } label
                && !HasSecurity(row)
                && (namesAsset || KindOf(column) is not TextAttribute || !HasTaxId(row))
            )
            {
                return label.Groups["pending"].Success ? "pending activity, not a position" : "a total";
            }
        }

        return null;
    }

    private bool HasSecurity(SheetRow row) =>
        row
            .Cells.Index()
            .Any(cell =>
                KindOf(cell.Index)
                    is SecurityAttribute
                        or LettersAttribute
                        or TextAttribute { Label: "Security ID" or "CUSIP" }
                && (IsValid(Security, cell.Item) || OccSymbol.Parse(cell.Item.Text) is not null)
            );

    private bool HasTaxId(SheetRow row) =>
        row.Cells.Index().Any(cell => KindOf(cell.Index) is TaxIdAttribute kind && IsValid(kind, cell.Item));

    private bool IsProse(SheetRow row, bool followsGap)
    {
        var filled = row.Cells.Index().Where(cell => !cell.Item.IsBlank).Take(4).ToList();
        var (column, first) = filled[0];
        var words = first.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length;
        if (!first.Text.Any(char.IsLetter) || filled.Count == 4 || HasSecurity(row) || HasTaxId(row))
        {
            return false;
        }

        // Directly under the table, a lone name or description is more likely a row that lacks the rest.
        var couldBeValue = KindOf(column) is TextAttribute { Identifies: false };
        if (filled.Count == 1)
        {
            return followsGap || (words > 1 && !couldBeValue);
        }

        // A sentence whose commas were not quoted.
        return followsGap && words > 2 && !couldBeValue;
    }

    [GeneratedRegex(
        @"^(?:(?<pending>pending activity)|(?:(?:grand|sub|account|portfolio|report|page|positions?|"
            + Classes
            + @")[- ]?)?totals?"
            + @"(?: (?:for .{1,60}|(?:account |market |portfolio )?value|assets|positions|holdings|portfolio|"
            + Classes
            + @"))?):?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Label();
}
