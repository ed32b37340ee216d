using System.Text.RegularExpressions;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Data.Sheets;

/// <summary>Tells a table's own rows from the totals, repeated headings and footers that a report puts among them.</summary>
internal sealed partial class DataRows(SheetRow header, FieldAttribute?[] columns)
{
    private static readonly FieldAttribute Security = FieldCatalog.Of(s => s.Asset.Isin).Kind;
    private static readonly FieldAttribute Symbol = FieldCatalog.Of(s => s.Option.Symbol).Kind;
    private static readonly FieldAttribute Description = FieldCatalog.Of(s => s.Asset.Description).Kind;

    /// <param name="skipped">Told of each row that is left out, and what it is.</param>
    public IEnumerable<SheetRow> Of(IEnumerable<SheetRow> rows, Action<SheetRow, string>? skipped = null)
    {
        // Prose is a footer only if no row of the table follows it.
        var prose = new List<SheetRow>();
        var lastOfTable = header.Number;
        foreach (var row in rows)
        {
            if (KindOfSummary(row) is { } kind)
            {
                skipped?.Invoke(row, kind);
            }
            else if (lastOfTable > header.Number && IsProse(row, followsGap: row.Number > lastOfTable + prose.Count + 1))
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
                yield return row;
            }
        }

        prose.ForEach(row => skipped?.Invoke(row, "a footer"));
    }

    private static bool IsValid(FieldAttribute kind, Cell cell) =>
        !cell.IsBlank && kind.Tidy(cell.Text, CodeLists.BuiltIn).Error is null;

    private FieldAttribute? KindOf(int column) => columns.ElementAtOrDefault(column);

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
            if (mayHoldLabel && Label().Match(cell.Text.Trim()) is { Success: true } label
                && !HasSecurity(row) && (namesAsset || KindOf(column) is not TextAttribute || !HasTaxId(row)))
            {
                return label.Groups["pending"].Success ? "pending activity, not a position" : "a total";
            }
        }

        return null;
    }

    private bool HasSecurity(SheetRow row) => row.Cells.Index().Any(cell =>
        KindOf(cell.Index) is SecurityAttribute or LettersAttribute or TextAttribute { Label: "Security ID" or "CUSIP" }
        && (IsValid(Security, cell.Item) || OccSymbol.Parse(cell.Item.Text) is not null));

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
        @"^(?:(?<pending>pending activity)|(?:(?:grand|sub|account|portfolio|report|page|positions?)[- ]?)?totals?"
            + @"(?: (?:for .{1,60}|(?:account |market |portfolio )?value|assets|positions|holdings|portfolio))?):?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Label();
}
