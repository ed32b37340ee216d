using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Storage;
using Portal.DataTrak.Aip;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;
using Portal.DataTrak.Viewing;
using Portal.Validation.Fields;
using Portal.Validation.Rules;

namespace Portal.Data.Inbox;

/// <summary>Lists and reads the reports and data files that have come in.</summary>
internal sealed class ReceivedFiles(Store store, StoredFiles files, LayoutHistory history, Rulebook rulebook)
{
    /// <summary>A firm's own, and those whose firm is not known, which would otherwise be seen by nobody.</summary>
    public static IQueryable<ReceivedFile> SetAside(PortalDb db, Actor actor) =>
        db.ReceivedFiles.Where(file =>
            file.State == ReceivedState.SetAside && (file.Participant == actor.Firm || file.Participant == "")
        );

    public Task<Page<ReceivedFile>> SearchAsync(
        Actor actor,
        bool reports,
        DateOnly? date,
        Paging paging,
        string? description = null,
        CancellationToken cancellationToken = default
    )
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(db =>
            Own(db, actor)
                .Where(file => (file.Kind == OutputKind.Report) == reports)
                .WhereGiven(date, file => file.Date == date)
                .WhereGiven(description, file => file.Description == description)
                .ToPageAsync(
                    paging,
                    rows => rows.OrderByDescending(file => file.Date).ThenByDescending(file => file.Id),
                    cancellationToken
                )
        );
    }

    /// <summary>The kinds of report, or of data file, that the firm has had.</summary>
    public Task<List<string>> DescriptionsAsync(Actor actor, bool reports)
    {
        actor.Demand(Permission.Read);
        return store.ReadAsync(db =>
            Own(db, actor)
                .Where(file => (file.Kind == OutputKind.Report) == reports)
                .Select(file => file.Description)
                .Distinct()
                .OrderBy(description => description)
                .ToListAsync()
        );
    }

    public Task<Page<ReceivedFile>> SetAsideAsync(
        Actor actor,
        Paging paging,
        CancellationToken cancellationToken = default
    )
    {
        actor.Demand(Permission.Supervise);
        return store.ReadAsync(db =>
            SetAside(db, actor).ToPageAsync(paging, rows => rows.OrderByDescending(file => file.Id), cancellationToken)
        );
    }

    public Task DismissAsync(Actor actor, long id)
    {
        actor.Demand(Permission.Supervise);
        return store.WriteAsync(actor, WriteLock.Inbox, async work =>
        {
            var file = await SetAside(work.Db, actor).AsTracking().SingleOrDefaultAsync(file => file.Id == id)
                ?? throw new NotFoundException("That file");
            file.State = ReceivedState.Dismissed;
            work.Audit(AuditAction.Receive, $"{file.Name}: dismissed.");
        });
    }

    public async Task<ReceivedFile> GetAsync(Actor actor, long id)
    {
        actor.Demand(Permission.Read);
        return await store.ReadAsync(db => Own(db, actor).SingleOrDefaultAsync(file => file.Id == id))
            ?? throw new NotFoundException("That file");
    }

    /// <summary>Its lines with sensitive fields masked; of a report, only what is printed.</summary>
    public async Task<IEnumerable<string>> ReadMaskedAsync(Actor actor, long id)
    {
        var file = await GetAsync(actor, id);
        var records = View(file).Select(viewed => viewed.Record).OfType<Record>();
        if (file.Kind != OutputKind.Report)
        {
            return records.Select(record => record.Masked());
        }

        return records.Where(record => record.Layout.Name == LayoutNames.ReportLine).Select(AsPrinted);
    }

    /// <summary>For the viewer alone, which masks what it shows.</summary>
    public async Task<(string Name, Stream Content, FileKinds Kinds)> OpenForViewerAsync(Actor actor, long id)
    {
        var file = await GetAsync(actor, id);
        return (file.Name, files.OpenRead(file.FileId), new FileKinds(history[file.LayoutsId], rulebook));
    }

    /// <summary>The file as it came. It holds tax ids, so taking it is audited as a reveal.</summary>
    public async Task<Stream> OpenOriginalAsync(Actor actor, long id)
    {
        actor.Demand(Permission.Supervise);
        var file = await GetAsync(actor, id);
        await store.AuditAsync(actor, AuditAction.Reveal, $"Downloaded {file.Name} as it came.");
        return files.OpenRead(file.FileId);
    }

    private static IQueryable<ReceivedFile> Own(PortalDb db, Actor actor) =>
        db.ReceivedFiles.Where(file =>
            file.Participant == actor.Firm && file.State == ReceivedState.Applied && file.Kind != null
        );

    private IEnumerable<ViewedRecord> View(ReceivedFile file)
    {
        var layouts = history[file.LayoutsId];
        var aip = new AipRecordView(layouts, new AipRecords(layouts, rulebook));
        using var stream = files.OpenRead(file.FileId);
        foreach (var record in new OutputFileKind(layouts, aip).Open(stream, new RecordReader(stream)))
        {
            yield return record;
        }
    }

    // A report's first byte is for the printer, and 0 skips a line.
    private static string AsPrinted(Record line)
    {
        var text = Masks.InText(line.Text[1..]);
        return line.Text[0] == '0' ? "\n" + text : text;
    }
}
