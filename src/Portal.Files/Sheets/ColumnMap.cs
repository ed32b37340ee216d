using System.Text.RegularExpressions;
using Portal.Validation.Fields;
using Portal.Validation.Products;

namespace Portal.Files.Sheets;

/// <summary>Says which field of a product a heading means.</summary>
internal sealed partial class ColumnMap
{
    private readonly Product _product;
    private readonly Dictionary<string, Placement> _byHeading = [];

    public ColumnMap(Product product)
    {
        _product = product;

        // In order of precedence, so that an alias never takes a heading from the field that has it as its own name.
        Func<Placement, IEnumerable<string>>[] spellings =
        [
            placement => [placement.Column],
            placement => [placement.Field.Label, $"{placement.Field.Section.Name} {placement.Label}"],
            placement => placement.Field.Kind.Aliases.Split(',', StringSplitOptions.RemoveEmptyEntries),
        ];
        foreach (var spelling in spellings)
        {
            foreach (var placement in product.Placements)
            {
                foreach (var heading in spelling(placement))
                {
                    _byHeading.TryAdd(Sheet.Squeeze(heading), placement);
                }
            }
        }
    }

    public bool Knows(string squeezedHeading) => _byHeading.ContainsKey(squeezedHeading);

    /// <summary>
    /// The field of each column; null for one that has none. A label that the screen repeats means the next field with
    /// it.
    /// </summary>
    public Placement?[] Resolve(SheetRow header)
    {
        var columns = new Placement?[header.Cells.Length];
        for (var column = 0; column < columns.Length; column++)
        {
            var heading = Sheet.Squeeze(header[column].Text);
            var placement = _byHeading.GetValueOrDefault(heading);
            if (placement is not null && columns.Contains(placement))
            {
                // Two fields can have one label. Its second column is then the second field.
                var unused = _product.Placements.Except(columns.OfType<Placement>());
                placement = unused.FirstOrDefault(later => Sheet.Squeeze(later.Label) == heading) ?? placement;
            }

            columns[column] = placement;
        }

        return columns;
    }

    /// <summary>
    /// A heading fit for a message: short, and with any long run of digits hidden in case the row was data.
    /// </summary>
    public static string Quote(string heading) =>
        LongNumber()
            .Replace(MessageText.Within(heading, 61), match => new string(Masks.Dot, match.Length))
            .ReplaceLineEndings(" ");

    /// <summary>A, B, ... Z, AA.</summary>
    public static string Letter(int column) =>
        (column >= 26 ? Letter((column / 26) - 1) : "") + (char)('A' + (column % 26));

    [GeneratedRegex("[0-9][0-9 -]{6,}[0-9]")]
    private static partial Regex LongNumber();
}
