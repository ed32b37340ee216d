using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Rules;

namespace Portal.Files.Sheets;

/// <summary>A row of tidied values by column label. A column that the file lacks is blank.</summary>
internal sealed record TableRow(int Number, Dictionary<string, string> Values)
{
    private HashSet<string> Refused => field ??= [];

    /// <summary>The labels of the columns that the file has.</summary>
    public IReadOnlySet<string> Columns { get; init; } = new HashSet<string>();

    public string this[string label] => Values.GetValueOrDefault(label, "");

    /// <summary>Adds an error, unless that cell has one already.</summary>
    public void Refuse(List<SheetProblem> problems, string label, string cause)
    {
        if (Refused.Add(label))
        {
            problems.Add(new SheetProblem(Number, label, Level.Error, $"{label} {cause}."));
        }
    }

    public void Warn(List<SheetProblem> problems, string label, string cause) =>
        problems.Add(new SheetProblem(Number, label, Level.Warning, $"{label} {cause}."));
}

/// <summary>Reads a spreadsheet of plain rows, such as a master, with the same care as one of transactions.</summary>
internal static class TableSheet
{
    /// <exception cref="SheetException">The file as a whole cannot be read.</exception>
    public static List<TableRow> Read(
        Stream stream,
        IReadOnlyList<FieldAttribute> known,
        CodeLists lists,
        List<SheetProblem> problems
    )
    {
        var byHeading = known
            .Select(column => (Heading: column.Label, column))
            .Concat(
                known.SelectMany(column =>
                    column
                        .Aliases.Split(',', StringSplitOptions.RemoveEmptyEntries)
                        .Select(alias => (Heading: alias, column))
                )
            )
            .DistinctBy(pair => Sheet.Squeeze(pair.Heading))
            .ToDictionary(pair => Sheet.Squeeze(pair.Heading), pair => pair.column);
        var sheet = new Sheet(stream, byHeading.ContainsKey);
        var columns = Array.ConvertAll(sheet.Header.Cells, heading =>
            byHeading.GetValueOrDefault(Sheet.Squeeze(heading.Text))
        );
        problems.AddRange(sheet.Remarks(column => columns[column] is not null, "this master"));
        foreach (var (index, column) in columns.Index().Where(each => each.Item is NumberAttribute))
        {
            HeadingHints.RefuseScale(sheet.Title);
            HeadingHints.RefuseUnits(sheet.Header, index, column!, takesCurrency: false);
        }

        var body = new SheetBody(sheet, columns, CancellationToken.None);
        problems.AddRange(body.Remarks);
        if (body.HiddenRows is [var first, ..])
        {
            problems.Add(
                new SheetProblem(first, "", Level.Warning, $"{body.HiddenRowsInWords} A master takes them too.")
            );
        }

        var labels = columns.OfType<FieldAttribute>().Select(column => column.Label).ToHashSet();
        return [.. body.Filter(sheet.Rows()).Select(ReadRow)];

        TableRow ReadRow(SheetRow cells)
        {
            problems.AddRange(sheet.Strays(cells));
            var row = new TableRow(cells.Number, []) { Columns = labels };
            foreach (var (index, column) in columns.Index().Where(each => each.Item is not null))
            {
                var read = body.Cells.Read(cells[index], column!);
                var tidied = read.Error is null ? column!.Tidy(read.Value, lists) : read;
                Keep(row, column!.Label, tidied with { Notice = tidied.Notice ?? read.Notice }, problems);
            }

            return row;
        }
    }

    private static void Keep(TableRow row, string label, Tidied tidied, List<SheetProblem> problems)
    {
        if (tidied.Error is not null)
        {
            row.Refuse(problems, label, tidied.Error);
        }
        else if (tidied.Value != "" && !row.Values.TryAdd(label, tidied.Value) && row[label] != tidied.Value)
        {
            row.Refuse(problems, label, "is given in two columns, which disagree");
        }
        else if (tidied.Notice is not null)
        {
            row.Warn(problems, label, tidied.Notice);
        }
    }
}
