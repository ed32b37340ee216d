using Portal.Data.Importing;
using Portal.Files.Sheets;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Rules;

namespace Portal.Importing;

/// <param name="Index">Which of the entry's rows it is.</param>
internal sealed record PreviewRow(SheetEntry Entry, int Index, ImportEntry Checked)
{
    public ImportStatus Status => Checked.Status;
    public int Number => Entry.Rows[Index].Number;

    public List<SheetProblem> Problems => field ??= Entry.Problems.FindAll(problem => problem.Row == Number);

    /// <summary>The value as it will be sent, masked; blank where the field does not apply.</summary>
    public string TextOf(Placement column)
    {
        var transaction = Entry.Transaction;
        var isOfAsset = column.Field.Repeats == Repeats.PerAsset;
        var slot = column.Field.At(isOfAsset ? Math.Min(Index, transaction.Assets.Count - 1) : Index);
        var applies =
            slot.Index < transaction.Count(slot.Field.Repeats) && column.AppliesTo(transaction.At(slot.Index));
        return applies ? slot.Field.Mask(transaction[slot]) : "";
    }
}

/// <summary>One page of a file's rows.</summary>
internal sealed record Preview(
    ImportFile File,
    ImportSummary Summary,
    List<Placement> Columns,
    List<PreviewRow> Rows,
    int Skipped,
    int Total
)
{
    public const int Size = 50;

    /// <summary>Null for a file that cannot be mended.</summary>
    public SheetImport? Sheet => File as SheetImport;

    public static async Task<Preview> OfAsync(
        Importer importer,
        Actor actor,
        ImportFile file,
        ImportSummary summary,
        bool onlyProblems,
        int skipped
    )
    {
        // A transfer of 300 assets with one slip shows as one row, so a filtered list is paged by what it shows.
        int Shown(ImportEntry entry)
        {
            if (!onlyProblems)
            {
                return entry.Rows;
            }

            return entry.NeedsALook ? Math.Max(1, entry.ProblemRows) : 0;
        }
        var total = summary.Entries.Sum(Shown);
        skipped = Math.Clamp(skipped, 0, Math.Max(0, total - 1) / Size * Size);
        var wanted = new List<ImportEntry>();
        var passed = 0;
        var before = 0;
        foreach (var entry in summary.Entries.Where(entry => Shown(entry) > 0).TakeWhile(_ => passed < skipped + Size))
        {
            passed += Shown(entry);

            if (passed <= skipped)
            {
                before = passed;
            }
            else
            {
                wanted.Add(entry);
            }
        }

        var entries = await importer.ShowAsync(actor, file, wanted);
        var all = entries
            .Zip(wanted)
            .SelectMany(pair => pair.First.Rows.Select((_, index) => new PreviewRow(pair.First, index, pair.Second)));
        var listed = all.Where(row =>
            !onlyProblems || row.Problems.Count > 0 || (row.Index == 0 && row.Entry.Problems.Count == 0)
        );
        var rows = listed.Skip(skipped - before).Take(Size).ToList();
        var sheet = file as SheetImport;
        return new Preview(file, summary, sheet is null ? [] : ColumnsOf(sheet, rows), rows, skipped, total);
    }

    // Those to be mended come first, or they would be off the side of the screen.
    private static List<Placement> ColumnsOf(SheetImport sheet, List<PreviewRow> rows)
    {
        var all = rows.Take(1).SelectMany(row => row.Entry.Transaction.Product.Placements).ToList();
        var faulty = all.Where(column =>
            rows.Exists(row =>
                sheet.IsMended(row.Number, column)
                || row.Problems.Exists(problem => problem.Field == column.Column && problem.Level == Level.Error)
            )
        );
        var noticed = all.Where(column =>
            rows.Exists(row => row.Problems.Exists(problem => problem.Field == column.Column))
        );

        // The asset master and a row's symbol can fill fields for which the file has no column.
        var filled = all.Where(column => column.Field.Repeats == Repeats.PerAsset)
            .Where(column => rows.Exists(row => row.TextOf(column) is not "" and var text && text != column.Default));
        return [.. faulty.Union(sheet.Columns).Union(noticed).Union(filled)];
    }
}
