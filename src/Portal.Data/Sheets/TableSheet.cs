using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Rules;

namespace Portal.Data.Sheets;

/// <summary>A row of tidied values by column label. A column that the file lacks is blank.</summary>
internal sealed record TableRow(int Number, Dictionary<string, string> Values)
{
    public string this[string label] => Values.GetValueOrDefault(label, "");
}

/// <summary>Reads a spreadsheet of plain rows, such as a master, with the same care as one of transactions.</summary>
internal static class TableSheet
{
    /// <exception cref="SheetException">The file as a whole cannot be read.</exception>
    public static List<TableRow> Read(Stream stream, IReadOnlyList<FieldAttribute> known, CodeLists lists, List<SheetProblem> problems)
    {
        var byHeading = known.Select(column => (Heading: column.Label, column))
            .Concat(known.SelectMany(column => column.Aliases.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(alias => (Heading: alias, column))))
            .DistinctBy(pair => Sheet.Squeeze(pair.Heading)).ToDictionary(pair => Sheet.Squeeze(pair.Heading), pair => pair.column);
        var sheet = new Sheet(stream, byHeading.ContainsKey);
        var columns = Array.ConvertAll(sheet.Header.Cells, heading => byHeading.GetValueOrDefault(Sheet.Squeeze(heading.Text)));
        problems.AddRange(sheet.Remarks(column => columns[column] is not null, "this master"));
        var cells = CellReader.Of(sheet, columns);
        return [.. sheet.Rows().Select(row => new TableRow(row.Number, ReadRow(row)))];

        Dictionary<string, string> ReadRow(SheetRow row)
        {
            problems.AddRange(sheet.Strays(row));
            var values = new Dictionary<string, string>();
            foreach (var (index, column) in columns.Index().Where(each => each.Item is not null && !row[each.Index].IsBlank))
            {
                var read = cells.Read(row[index], column!);
                var tidied = read.Error is null ? column!.Tidy(read.Value, lists) : read;
                var error = tidied.Error ?? (values.TryAdd(column!.Label, tidied.Value) || values[column.Label] == tidied.Value ? null : "is given in two columns, which disagree");
                if ((error ?? tidied.Notice ?? read.Notice) is { } cause)
                {
                    problems.Add(new SheetProblem(row.Number, column!.Label, error is null ? Level.Warning : Level.Error, $"{column.Label} {cause}."));
                }
            }

            return values;
        }
    }
}
