using System.Globalization;
using Portal.Files.Sheets;

namespace Portal.Data.Books;

/// <summary>A stored row of one of the lists. A column that it lacks is blank.</summary>
internal sealed class BookRow(Dictionary<string, int> columns, string[] values)
{
    public string this[TableColumn column] => columns.TryGetValue(column.Label, out var index) ? values[index] : "";

    public decimal? Number(TableColumn column) =>
        this[column] == "" ? null : decimal.Parse(this[column], CultureInfo.InvariantCulture);
}
