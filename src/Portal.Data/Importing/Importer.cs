using System.Text;
using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Checks;
using Portal.Data.Jobs;
using Portal.Data.Masters;
using Portal.Data.Storage;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;
using Portal.Files.Sheets;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Rules;

namespace Portal.Data.Importing;

/// <summary>
/// Turns a file into pending items: first a summary to look at, then the import, whole or not at all.
/// </summary>
internal sealed class Importer(
    Store store,
    Encryptor encryptor,
    Spool spool,
    ImportWriter importWriter,
    RepeatFinder repeats,
    TransactionValidator validator,
    SecurityResolver securities,
    Rulebook rulebook,
    LayoutSet layouts
)
{
    /// <summary>The part of an import's progress during which it can still be cancelled.</summary>
    public const double CancellablePart = 0.85;

    // Fewer than the validator could take, which limits memory and lets a cancel be noticed soon.
    private const int AtOnce = 500;

    /// <summary>Takes over the stream, which must seek. The kind of file is told from its content.</summary>
    public ImportFile Open(
        Actor actor,
        Product product,
        string name,
        Stream content,
        CancellationToken cancellationToken = default
    )
    {
        try
        {
            actor.Demand(Permission.Enter);
            return DataTrakImport.IsOne(content)
                ? new DataTrakImport(name, actor.Firm, content, layouts, rulebook)
                : new SheetImport(name, actor.Firm, content, product, rulebook, cancellationToken);
        }
        catch (OperationCanceledException)
        {
            content.Dispose();
            throw;
        }
        catch (RefusedException refused)
        {
            content.Dispose();
            throw refused is SheetException unreadable ? WithRowNumber(unreadable) : refused;
        }
    }

    public async Task<ImportSummary> CheckAsync(
        Actor actor,
        ImportFile file,
        Action<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        Demand(actor, file);
        var hash = encryptor.Hash(file.Sha256);
        var summary = new ImportSummary
        {
            Earlier = await store.ReadAsync(db =>
                db.ImportedFiles.Where(each => each.Participant == actor.Firm && each.Hash == hash)
                    .OrderByDescending(each => each.Id)
                    .FirstOrDefaultAsync(cancellationToken)
            ),
        };
        void Add(SheetEntry entry) => summary.Add(entry, entry.IsValid ? repeats.HashOf(entry.Transaction) : 0);
        await CheckAsync(actor, file, _ => true, Add, progress, cancellationToken);
        summary.HoldBackSplitTransfers();
        await repeats.MarkAsync(actor.Firm, summary.Entries, cancellationToken);
        return summary.Entries.Count > 0 ? summary : throw new RefusedException("The file has no records.");
    }

    /// <summary>Those transactions as they will be sent, each with its problems.</summary>
    public async Task<List<SheetEntry>> ShowAsync(Actor actor, ImportFile file, IReadOnlyList<ImportEntry> entries)
    {
        Demand(actor, file);
        var read = new List<SheetEntry>();
        await CheckAsync(actor, file, ImportSummary.Covering(entries), read.Add, null, CancellationToken.None);
        return read;
    }

    /// <summary>Gives how many items it made. Cancelled or refused, it leaves nothing.</summary>
    /// <param name="onlyValid">Must be set when the check found any transaction that cannot be imported.</param>
    public async Task<int> ImportAsync(
        Actor actor,
        ImportFile file,
        ImportSummary summary,
        bool onlyValid = false,
        Action<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        Demand(actor, file);
        var good = summary.Good;
        if (good == 0 || (good < summary.Entries.Count && !onlyValid))
        {
            throw new RefusedException(
                $"{MessageText.Count(summary.Entries.Count - good, "transaction")} cannot be imported. "
                    + "Nothing was saved."
            );
        }

        var taken = summary.Entries.Count(file.Takes);
        if (taken == 0)
        {
            throw new RefusedException("All of it was imported before, or is unticked. Nothing was saved.");
        }

        // Checked again and staged in a temporary file first, so that others wait only for the write.
        await using var staged = spool.Create();
        await using var writer = new BinaryWriter(staged, Encoding.UTF8, leaveOpen: true);
        var index = 0;
        await CheckAsync(
            actor,
            file,
            _ => true,
            entry =>
            {
                var shown = summary.Entries.ElementAtOrDefault(index++);
                if (
                    shown.FirstRow != entry.Rows[0].Number
                    || shown.Rows != entry.Rows.Count
                    || (shown.IsGood && !entry.IsValid)
                )
                {
                    throw new RefusedException(
                        $"Row {entry.Rows[0].Number} is no longer as the preview showed it. "
                            + "Nothing was saved; look at the preview again."
                    );
                }

                if (file.Takes(shown))
                {
                    StagedTransaction.Write(writer, entry.Transaction.Copy());
                }
            },
            part => progress?.Invoke(part * CancellablePart),
            cancellationToken
        );

        await RefuseIfImportedMeanwhileAsync(actor, file, summary, cancellationToken);
        var import = new ImportedFile
        {
            Participant = actor.Firm,
            Hash = encryptor.Hash(file.Sha256),
            By = actor.Name,
            Items = taken,
        };
        var detail =
            $"{Masks.InText(file.Name)}: {taken} of {MessageText.Count(summary.Entries.Count, "transaction")}.";
        void Advance(double part) => progress?.Invoke(CancellablePart + (part * (1 - CancellablePart)));
        await importWriter.WriteAsync(actor, import, staged, detail, Advance, cancellationToken);
        return taken
            - await store.ReadAsync(db =>
                db.StoppedJobs.CountAsync(
                    job => job.Kind == StoppedJobKind.ImportedTransaction && job.SubjectId == import.Id,
                    CancellationToken.None
                )
            );
    }

    /// <summary>Writes the rows that were not imported, as they now stand.</summary>
    public async Task WriteRestAsync(Actor actor, ImportFile file, ImportSummary summary, Stream stream)
    {
        Demand(actor, file);
        await store.AuditAsync(
            actor,
            AuditAction.Download,
            $"The rows of {Masks.InText(file.Name)} that were not imported."
        );
        await file.WriteAsync(stream, ImportSummary.Covering([.. summary.Entries.Where(entry => !entry.IsGood)]));
    }

    private static RefusedException WithRowNumber(SheetException unreadable) =>
        new($"Row {unreadable.Row}: {unreadable.Message}");

    private static void Demand(Actor actor, ImportFile file)
    {
        actor.Demand(Permission.Enter);
        if (file.Firm != actor.Firm)
        {
            throw new AccessDeniedException("That file was opened for another firm.");
        }
    }

    // Another tab, or a colleague, may have imported the same rows since the preview.
    private async Task RefuseIfImportedMeanwhileAsync(
        Actor actor,
        ImportFile file,
        ImportSummary shown,
        CancellationToken cancellationToken
    )
    {
        var now = shown.Entries.ToList();
        await repeats.MarkAsync(actor.Firm, now, cancellationToken);
        foreach (var (before, after) in shown.Entries.Zip(now))
        {
            if (file.Takes(before) && before.ImportedAs is null && after.ImportedAs is { } item)
            {
                throw new RefusedException(
                    $"Row {before.FirstRow} has just been imported, as item {item}. "
                        + "Nothing was saved; look at the preview again."
                );
            }
        }
    }

    private async Task<SheetEntry[]> WithSecuritiesAsync(Actor actor, SheetEntry[] entries)
    {
        var known = await securities.LoadAsync(actor, [.. entries.Select(entry => entry.Transaction)]);
        return Array.ConvertAll(entries, entry => entry.With(known.Complete(entry.Transaction)));
    }

    private async Task CheckAsync(
        Actor actor,
        ImportFile file,
        Func<int, bool> wantsRow,
        Action<SheetEntry> take,
        Action<double>? progress,
        CancellationToken cancellationToken
    )
    {
        try
        {
            foreach (var chunk in file.Entries(wantsRow, cancellationToken).Chunk(AtOnce))
            {
                cancellationToken.ThrowIfCancellationRequested();
                var entries = file is SheetImport ? await WithSecuritiesAsync(actor, chunk) : chunk;
                var found = await validator.CheckAsync(
                    actor,
                    [.. chunk.Select(entry => (entry.Transaction, (long?)null))]
                );
                foreach (var (entry, problems) in entries.Zip(found))
                {
                    // A faulty record has been held to the rules already, and its faults name their bytes.
                    take(
                        file is DataTrakImport && !entry.IsValid
                            ? entry
                            : RepeatFinder.WithRepeatedAssets(entry.With(problems))
                    );
                }

                progress?.Invoke(file.Progress);
            }
        }
        catch (SheetException unreadable)
        {
            throw WithRowNumber(unreadable);
        }
        catch (BadFileException unreadable)
        {
            throw new RefusedException(unreadable.Message);
        }
    }
}
