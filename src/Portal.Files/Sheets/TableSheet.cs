using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Rules;

namespace Portal.Files.Sheets;

/// <summary>Reads a spreadsheet of plain rows, such as a master, with the same care as one of transactions.</summary>
internal sealed class TableSheet
{
    private readonly Sheet _sheet;
    private readonly TableColumn?[] _columns;
    private readonly SheetBody _body;
    private readonly CodeLists _lists;
    private readonly HashSet<string> _labels;
    private readonly string? _currencyOfTitle;

    /// <exception cref="SheetException">The file as a whole cannot be read.</exception>
    public TableSheet(
        Stream stream,
        IReadOnlyList<TableColumn> known,
        CodeLists lists,
        SheetSize most,
        CancellationToken cancellationToken = default
    )
    {
        var byHeading = ByHeading(known);
        _lists = lists;
        _sheet = new Sheet(stream, byHeading.ContainsKey, most, cancellationToken);
        _columns = Array.ConvertAll(_sheet.Header.Cells, heading =>
            byHeading.GetValueOrDefault(Sheet.Squeeze(heading.Text))
        );
        _labels = [.. _columns.OfType<TableColumn>().Select(column => column.Label)];
        if (known.FirstOrDefault(column => column.IsRequired && !_labels.Contains(column.Label)) is { } missing)
        {
            throw new SheetException(
                _sheet.Header.Number,
                $"The file has no column {missing.Label}. Start from its template."
            );
        }

        foreach (var (index, column) in _columns.Index().Where(each => each.Item?.Kind is NumberAttribute))
        {
            HeadingHints.RefuseScale(_sheet.Title);
            HeadingHints.RefuseUnits(_sheet.Header, index, column!.Kind, takesCurrency: false);
        }

        _currencyOfTitle = HeadingHints.CurrencyOf(_sheet.Title);
        _body = new SheetBody(_sheet, Array.ConvertAll(_columns, column => column?.Kind), cancellationToken);
    }

    public int RowCount => _body.RowCount;

    /// <summary>The labels of the columns that the file has.</summary>
    public IReadOnlySet<string> Labels => _labels;

    /// <summary>What is to be said of the file as a whole.</summary>
    public IEnumerable<SheetProblem> Remarks
    {
        get
        {
            var remarks = _sheet.Remarks(column => _columns[column] is not null, "this list").Concat(_body.Remarks);
            return _body.HiddenRows is [var first, ..]
                ? remarks.Append(
                    new SheetProblem(first, "", Level.Warning, $"{_body.HiddenRowsInWords} They are taken too.")
                )
                : remarks;
        }
    }

    /// <summary>All the rows of a small file.</summary>
    /// <exception cref="SheetException">The file as a whole cannot be read.</exception>
    public static List<TableRow> Read(
        Stream stream,
        IReadOnlyList<FieldAttribute> known,
        CodeLists lists,
        List<SheetProblem> problems
    )
    {
        var sheet = new TableSheet(stream, [.. known.Select(kind => new TableColumn(kind))], lists, SheetSize.Usual);
        problems.AddRange(sheet.Remarks);
        return [.. sheet.Rows(problems)];
    }

    /// <param name="problems">Is added to as the rows are read.</param>
    public IEnumerable<TableRow> Rows(List<SheetProblem> problems, CancellationToken cancellationToken = default) =>
        _body.Filter(_sheet.Rows(cancellationToken)).Select(cells => ReadRow(cells, problems));

    private static Dictionary<string, TableColumn> ByHeading(IReadOnlyList<TableColumn> known)
    {
        var byHeading = known.ToDictionary(column => Sheet.Squeeze(column.Label));
        foreach (var column in known)
        {
            foreach (var alias in column.Aliases.Split(',', StringSplitOptions.RemoveEmptyEntries))
            {
                byHeading.TryAdd(Sheet.Squeeze(alias), column);
            }
        }

        return byHeading;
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

    private TableRow ReadRow(SheetRow cells, List<SheetProblem> problems)
    {
        problems.AddRange(_sheet.Strays(cells));
        var row = new TableRow(cells.Number, []) { Columns = _labels, ShownCurrency = _currencyOfTitle };
        for (var index = 0; index < _columns.Length; index++)
        {
            if (_columns[index] is not { } column)
            {
                continue;
            }

            var read = _body.Cells.Read(cells[index], column.Kind);
            var tidied = read.Error is null ? column.Kind.Tidy(read.Value, _lists) : read;
            Keep(row, column.Label, tidied with { Notice = tidied.Notice ?? read.Notice }, problems);
            if (column.Kind is NumberAttribute { IsMoney: true } && cells[index].Shown is { } shown)
            {
                row.ShownCurrency = Figures.CurrencyIn(shown) ?? row.ShownCurrency;
            }
        }

        return row;
    }
}
