using Portal.Validation.Rules;

namespace Portal.Files.Sheets;

/// <summary>
/// A table in a file as people really save one: its header found under any title, and its rows streamed. The kind
/// of file is told from its content. The stream must seek, because it is read more than once.
/// </summary>
internal sealed class Sheet
{
    private readonly Func<CancellationToken, IEnumerable<SheetRow>> _rows;
    private readonly string? _notice;
    private readonly SheetSize _most;

    /// <param name="isKnown">
    /// Whether a heading, as <see cref="Squeeze"/> gives it, names a column that the caller reads.
    /// </param>
    /// <exception cref="SheetException">It is too big, cannot be read, or has no header.</exception>
    public Sheet(
        Stream stream,
        Func<string, bool> isKnown,
        SheetSize most,
        CancellationToken cancellationToken = default
    )
    {
        _most = most;
        if (stream.Length > most.Megabytes * 1024L * 1024)
        {
            throw new SheetException(1, $"The file is larger than {most.Megabytes} MB. Split it.");
        }

        int Score(SheetRow row) => row.Cells.Count(cell => cell.Text.Length < 200 && isKnown(Squeeze(cell.Text)));
        SheetRow? header;
        if (Workbook.IsOne(stream))
        {
            var book = new Workbook(stream, cancellationToken);
            var tables = book
                .Sheets.Index()
                .Where(sheet => sheet.Item.IsVisible)
                .Select(sheet =>
                    (
                        sheet.Index,
                        sheet.Item.Name,
                        Top: book.Rows(sheet.Index, SheetLimits.HeaderRows, cancellationToken)
                    )
                )
                .Select(sheet => (sheet.Index, sheet.Name, Header: FindHeader(sheet.Top, Score)))
                .Where(table => table.Header is not null)
                .ToList();
            if (tables.Count > 1)
            {
                _notice =
                    $"Only the sheet \"{tables[0].Name}\" was read. "
                    + $"Import \"{tables[1].Name}\" from a file of its own.";
            }

            header = tables.FirstOrDefault().Header;
            _rows = token => book.Rows(tables[0].Index, int.MaxValue, token);
            if (header is not null)
            {
                book.CheckExtent(tables[0].Index, cancellationToken);
            }
        }
        else
        {
            var text = new TextSheet(stream, Score);
            header = FindHeader(text.Rows(), Score);
            _rows = _ => text.Rows();
            Separator = text.Separator;
        }

        Header = header
            ?? throw new SheetException(
                1,
                stream.Length == 0
                    ? "The file is empty."
                    : $"None of the first {SheetLimits.HeaderRows} rows has the headings of this kind of file. "
                        + "Start from its template."
            );
    }

    public SheetRow Header { get; }

    /// <summary>The rows above the header.</summary>
    public List<SheetRow> Title =>
        field ??=
            Header.Number == 1 ? [] : [.. _rows(CancellationToken.None).TakeWhile(row => row.Number < Header.Number)];

    /// <summary>Null for a workbook.</summary>
    public char? Separator { get; }

    /// <summary>What is to be said about the file as a whole, such as a column that is not read.</summary>
    public IEnumerable<SheetProblem> Remarks(Func<int, bool> isRead, string subject)
    {
        foreach (var (index, heading) in Header.Cells.Index())
        {
            if (!isRead(index) && !heading.IsBlank)
            {
                var name = ColumnMap.Quote(heading.Text.Trim());
                var message = $"The column \"{name}\" is not a field of {subject}, and is not read.";
                yield return new SheetProblem(Header.Number, name, Level.Warning, message);
            }
        }

        if (_notice is { } notice)
        {
            yield return new SheetProblem(Header.Number, "", Level.Warning, notice);
        }
    }

    /// <summary>The row's values that stand under no heading.</summary>
    public IEnumerable<SheetProblem> Strays(SheetRow row) =>
        row
            .Cells.Index()
            .Where(cell => !cell.Item.IsBlank && Header[cell.Index].IsBlank)
            .Select(cell => new SheetProblem(
                row.Number,
                "",
                Level.Error,
                $"Column {ColumnMap.Letter(cell.Index)} has a value but no heading. "
                    + "A separator inside a value may have pushed the row to the right."
            ));

    /// <summary>A heading without its case, spacing, punctuation, or any hint in brackets.</summary>
    public static string Squeeze(string heading) =>
        string.Concat(
                (heading.IndexOf('(', StringComparison.Ordinal) is > 0 and var hint ? heading[..hint] : heading).Where(
                    char.IsLetterOrDigit
                )
            )
            .ToUpperInvariant();

    /// <summary>The rows under the header that have anything in them.</summary>
    public IEnumerable<SheetRow> Rows(CancellationToken cancellationToken = default)
    {
        var count = 0;
        foreach (var row in _rows(cancellationToken).Where(row => row.Number > Header.Number && !row.IsBlank))
        {
            cancellationToken.ThrowIfCancellationRequested();
            count++;
            if (count > _most.Rows)
            {
                throw new SheetException(
                    row.Number,
                    $"The file has more than {MessageText.Number(_most.Rows)} rows. Split it."
                );
            }

            yield return row;
        }
    }

    private static SheetRow? FindHeader(IEnumerable<SheetRow> rows, Func<SheetRow, int> score) =>
        rows.Take(SheetLimits.HeaderRows)
            .Select(row => (Row: row, Score: score(row)))
            .Where(row => row.Score >= 2)
            .OrderByDescending(row => row.Score)
            .FirstOrDefault()
            .Row;
}
