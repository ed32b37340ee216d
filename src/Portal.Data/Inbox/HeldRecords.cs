using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.DataTrak.Records;

namespace Portal.Data.Inbox;

/// <param name="Unreadable">The records that cannot be read.</param>
/// <param name="Waiting">The readable ones that are held with them.</param>
internal sealed record HeldFile(ReceivedFile File, int Unreadable, int Waiting);

internal sealed record HeldLine(string FileName, HeldRecord Record);

/// <summary>What came of trying a file's held records again.</summary>
internal sealed record RetryResult(int Applied, int StillHeld)
{
    public override string ToString() =>
        $"{MessageText.Count(Applied, "held record")} applied, {StillHeld} still held.";
}

/// <summary>Lists the held records, and applies or dismisses them.</summary>
internal sealed class HeldRecords(
    Store store,
    Encryptor encryptor,
    StoredFiles files,
    Spool spool,
    SliceSizes sizes,
    LayoutHistory layouts,
    OutputApplier applier
)
{
    private const int MostFilesListed = 100;

    /// <summary>The oldest files that have held records.</summary>
    public Task<List<HeldFile>> FilesAsync(Actor actor)
    {
        actor.Demand(Permission.Supervise);
        return store.ReadAsync(async db =>
        {
            var counts = await Own(db, actor)
                .GroupBy(record => record.ReceivedFileId)
                .Select(group => new
                {
                    Id = group.Key,
                    All = group.Count(),
                    Waiting = group.Count(row => row.Cause == ""),
                })
                .OrderBy(count => count.Id)
                .Take(MostFilesListed)
                .ToListAsync();
            var ids = counts.ConvertAll(count => count.Id);
            var found = await db.ReceivedFiles.Where(file => ids.Contains(file.Id)).ToDictionaryAsync(file => file.Id);
            return counts.ConvertAll(count => new HeldFile(found[count.Id], count.All - count.Waiting, count.Waiting));
        });
    }

    /// <summary>The unreadable ones first.</summary>
    public Task<Page<HeldLine>> ListAsync(Actor actor, Paging paging, CancellationToken cancellationToken = default)
    {
        actor.Demand(Permission.Supervise);
        return store.ReadAsync(async db =>
        {
            var page = await Own(db, actor)
                .ToPageAsync(
                    paging,
                    rows =>
                        rows.OrderBy(row => row.Cause == "").ThenBy(row => row.ReceivedFileId).ThenBy(row => row.Line),
                    cancellationToken
                );
            var ids = page.Rows.Select(row => row.ReceivedFileId).Distinct().ToList();
            var names = await db
                .ReceivedFiles.Where(file => ids.Contains(file.Id))
                .ToDictionaryAsync(file => file.Id, file => file.Name, cancellationToken);
            return page.Select(row => new HeldLine(names[row.ReceivedFileId], row));
        });
    }

    /// <summary>Applies those that can now be read, as after a layout has been mended.</summary>
    public Task<RetryResult> RetryAsync(Actor actor, long fileId) =>
        ApplyAsync(actor, fileId, keepsTransfersWhole: true);

    /// <summary>Applies the readable ones, although another record of their transfer still cannot be read.</summary>
    public Task<RetryResult> ApplyReadableAsync(Actor actor, long fileId) =>
        ApplyAsync(actor, fileId, keepsTransfersWhole: false);

    /// <summary>Gives up the unreadable ones. They stay in the stored file, and their transfers get a note.</summary>
    public Task DismissAsync(Actor actor, long fileId)
    {
        actor.Demand(Permission.Supervise);
        return store.WriteAsync(actor, WriteLock.Inbox, async work =>
        {
            var file = await FindAsync(work.Db, actor, fileId);
            var held = work.Db.HeldRecords.Where(record => record.ReceivedFileId == fileId);
            if (await held.AnyAsync(record => record.Cause == ""))
            {
                throw new RefusedException(
                    "Some of these records can be read. Apply those first, or they would be lost."
                );
            }

            var controls = await held.Select(record => record.ControlNumber)
                .Where(control => control != "")
                .Distinct()
                .ToListAsync();
            var text = encryptor.SealText(
                $"Dismissed an unreadable record of this transfer in {file.Name}. Something may be missing here."
            );
            await BulkInsert<TransferNote>.RunAsync(
                work.Db,
                controls.Select(control => new TransferNote
                {
                    Participant = actor.Firm,
                    ControlNumber = control,
                    Author = actor.Name,
                    At = work.Now,
                    Text = text,
                })
            );

            var dismissed = $"{MessageText.Count(await held.ExecuteDeleteAsync(), "unreadable record")} dismissed.";
            var notice = MessageText.Within($"{dismissed} {file.Notice}".TrimEnd(), HeldRecord.LongestCause);
            await work
                .Db.ReceivedFiles.Where(row => row.Id == fileId)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.Notice, notice));
            work.Audit(AuditAction.Receive, $"{file.Name}: {dismissed} {string.Join(", ", controls)}".TrimEnd());
        });
    }

    private static IQueryable<HeldRecord> Own(PortalDb db, Actor actor) =>
        db.HeldRecords.Where(record => record.Participant == actor.Firm);

    private static async Task<ReceivedFile> FindAsync(PortalDb db, Actor actor, long fileId) =>
        await Own(db, actor).AnyAsync(record => record.ReceivedFileId == fileId)
            ? await db.ReceivedFiles.SingleAsync(file => file.Id == fileId)
            : throw NoneHeld();

    private static RefusedException NoneHeld() => new("No record of that file is held any more.");

    private async Task<RetryResult> ApplyAsync(Actor actor, long fileId, bool keepsTransfersWhole)
    {
        actor.Demand(Permission.Supervise);
        var file = await store.ReadAsync(db => FindAsync(db, actor, fileId));
        await using var stored = files.OpenRead(file.FileId);
        await using var content = await spool.CopyAsync(stored, int.MaxValue);
        try
        {
            return await ApplyAsync(actor, file, content, keepsTransfersWhole);
        }
        catch (BadFileException bad)
        {
            throw new RefusedException($"With today's layouts the file itself cannot be read. {bad.Message}");
        }
    }

    private async Task<RetryResult> ApplyAsync(Actor actor, ReceivedFile file, Stream content, bool keepsTransfersWhole)
    {
        var lines = await store.ReadAsync(db => HeldIn(db, file).Select(record => record.Line).ToHashSetAsync());

        // Another supervisor has applied them all while the file was being read.
        if (lines.Count == 0)
        {
            throw NoneHeld();
        }

        var output = new OutputChecker(layouts.Current, layouts.CurrentId).Check(content, lines.Contains);
        var stillHeld = output.Held.Where(held => keepsTransfersWhole || held.Value.Cause != "").ToDictionary();
        output = output with { Held = stillHeld };

        // By first line. A part that fails is written again from the same line, and so replaces its count.
        var applied = new Dictionary<int, int>();
        async Task WriteAsync(UnitOfWork work, CheckedOutput source, List<List<Line>> part) =>
            applied[part[0][0].Number] = await ApplySliceAsync(work, file, source, part);

        var writer = new SlicedWriter(store, sizes, actor, WriteLock.Inbox);
        foreach (var slice in writer.Slices(output.Groups, group => group.Count))
        {
            await writer.WriteOrSetAsideAsync(
                slice,
                (work, part) => WriteAsync(work, output, part),
                (work, group, fault) => WriteAsync(work, applier.Holding(output, group, fault), [group])
            );
        }

        return new RetryResult(applied.Values.Sum(), await store.ReadAsync(db => HeldIn(db, file).CountAsync()));
    }

    private static IQueryable<HeldRecord> HeldIn(PortalDb db, ReceivedFile file) =>
        db.HeldRecords.Where(record => record.ReceivedFileId == file.Id);

    // Lines are applied, struck off and audited in one transaction. After a kill, the rest are simply still held.
    private async Task<int> ApplySliceAsync(
        UnitOfWork work,
        ReceivedFile file,
        CheckedOutput output,
        List<List<Line>> slice
    )
    {
        var lines = slice.SelectMany(group => group).ToList();
        var numbers = lines.Select(line => line.Number).ToArray();
        var rows = HeldIn(work.Db, file).Where(record => EF.Parameter(numbers).Contains(record.Line));

        // Another supervisor may have been quicker with some, or with all.
        var present = await rows.Select(record => record.Line).ToHashSetAsync();
        if (present.Count == 0)
        {
            await FindAsync(work.Db, work.Actor, file.Id);
        }

        await rows.ExecuteDeleteAsync();
        var heldAgain = await applier.ApplyOrHoldAsync(
            work.Db,
            file.Id,
            output,
            lines.Where(line => present.Contains(line.Number))
        );
        await work
            .Db.ReceivedFiles.Where(row => row.Id == file.Id && row.Notice == "")
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.Notice, output.Notice));

        var result = new RetryResult(present.Count - heldAgain, await HeldIn(work.Db, file).CountAsync());
        work.Audit(AuditAction.Receive, $"{file.Name}: {result}");
        return result.Applied;
    }
}
