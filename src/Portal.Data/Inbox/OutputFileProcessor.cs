using System.Security.Cryptography;
using Portal.Data.Access;
using Portal.Data.Aip;
using Portal.Data.Audit;
using Portal.Data.Storage;
using Portal.DataTrak.Aip;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Output;
using Portal.DataTrak.Records;

namespace Portal.Data.Inbox;

/// <param name="IsRepeat">The same bytes had come before, and nothing was done with them now.</param>
/// <param name="Held">How many of its records are not applied.</param>
internal sealed record Receipt(ReceivedFile File, bool IsRepeat = false, int Held = 0);

/// <summary>Takes in one output file: applied but for its held records, or set aside, and either way stored.</summary>
internal sealed class OutputFileProcessor(
    Store store,
    StoredFiles files,
    Spool spool,
    LayoutSet layouts,
    OutputApplier applier,
    HoldFinder holds,
    AipRecords aipRecords,
    AipApplier aip
)
{
    public const int MostMegabytes = 2048;

    private const int ManyRecords = 20_000;
    private const int LongestFault = 500;

    /// <summary>A supervisor's upload, which may be only for the firm that they act for.</summary>
    public Task<Receipt> UploadAsync(Actor actor, string name, Stream content)
    {
        actor.Demand(Permission.Supervise);
        return ProcessAsync(actor, name, content);
    }

    /// <summary>A file from the transport, for any of our firms.</summary>
    public Task<Receipt> ProcessAsync(string name, Stream content) => ProcessAsync(Actor.System(), name, content);

    /// <summary>Tries a file that was set aside again, as after a firm has been added or a layout mended.</summary>
    public async Task<Receipt> RetryAsync(Actor actor, long id)
    {
        actor.Demand(Permission.Supervise);
        var file = await store.ReadAsync(db =>
            ReceivedFiles.SetAside(db, actor).SingleOrDefaultAsync(file => file.Id == id)
        ) ?? throw new NotFoundException("That file");
        await using var stored = files.OpenRead(file.FileId);
        await using var content = await spool.CopyAsync(stored, int.MaxValue);
        return await ApplyAsync(actor with { Firm = file.Participant }, file, content);
    }

    /// <param name="content">Must seek: it is read for its hash, for its records and for keeping.</param>
    private async Task<Receipt> ProcessAsync(Actor actor, string name, Stream content)
    {
        var file = new ReceivedFile
        {
            Name = MessageText.FileName(name),
            Participant = actor.Firm,
            Sha256 = Convert.ToHexStringLower(await SHA256.HashDataAsync(content)),
            Length = content.Length,
        };
        return await ApplyAsync(actor, file, content);
    }

    private async Task<Receipt> ApplyAsync(Actor actor, ReceivedFile file, Stream content)
    {
        Stream Rewound()
        {
            content.Position = 0;
            return content;
        }

        // An attempt may be rolled back and run again, so each starts from the file as it was.
        var id = file.Id;
        var fileId = file.FileId;
        Dictionary<int, HeldRecord> held = [];
        try
        {
            try
            {
                return await store.WriteAsync(actor, WriteLock.Inbox, AttemptAsync);
            }
            catch (UnreadableRecordException)
            {
                // Nearly every file is sound, so only one that has proved otherwise is read more than once.
                held = holds.Find(content, considers: _ => true);
                return await store.WriteAsync(actor, WriteLock.Inbox, AttemptAsync);
            }
        }
        catch (BadFileException bad)
        {
            held = [];
            return await store.WriteAsync(actor, WriteLock.Inbox, async work =>
            {
                var earlier = id == 0 ? await EarlierAsync(work, file, state => state == ReceivedState.SetAside) : null;
                return earlier ?? await KeepAsync(work, ReceivedState.SetAside, bad.Message);
            });
        }

        async Task<Receipt> AttemptAsync(UnitOfWork work)
        {
            if (await EarlierAsync(work, file, state => state == ReceivedState.Applied) is { } earlier)
            {
                return earlier;
            }

            var isZip = DocumentZip.IsZip(Rewound());
            await (isZip ? ReadZipAsync(work, file, Rewound()) : ReadAsync(work, file, Rewound(), held));
            var receipt = await KeepAsync(work, ReceivedState.Applied, "");
            await work.Db.SaveChangesAsync();
            await HeldRecords.AddAsync(work.Db, file.Id, held.Values);
            return receipt;
        }

        async Task<Receipt> KeepAsync(UnitOfWork work, ReceivedState state, string fault)
        {
            file.Id = id;
            file.State = state;
            file.Fault = MessageText.Within(fault, LongestFault);
            file.ReceivedAt = work.Now;
            file.FileId = id == 0 ? (await files.AddAsync(work.Db, Rewound())).Id : fileId;
            work.Db.Update(file);
            if (state == ReceivedState.SetAside || held.Count > 0 || actor.Name != Actor.System().Name)
            {
                var but = held.Count == 0 ? "" : $", but for {MessageText.Count(held.Count, "held record")}";
                var result = fault == "" ? $"applied{but}." : $"set aside. {fault}";
                work.Audit(AuditAction.Receive, $"{file.Name}: {result}", firm: file.Participant);
            }

            return new Receipt(file, Held: held.Count);
        }
    }

    private static async Task<Receipt?> EarlierAsync(
        UnitOfWork work,
        ReceivedFile file,
        Func<ReceivedState, bool> counts
    )
    {
        var firm = work.Actor.Firm;
        var same = await work
            .Db.ReceivedFiles.Where(other => other.Sha256 == file.Sha256 && (firm == "" || other.Participant == firm))
            .ToListAsync();
        return same.Find(other => counts(other.State)) is { } earlier ? new Receipt(earlier, IsRepeat: true) : null;
    }

    private static async Task CheckFirmAsync(UnitOfWork work, string participant, int line)
    {
        var isUpload = work.Actor.Firm != "";
        var isAllowed =
            participant.All(char.IsAsciiDigit)
            && (
                isUpload
                    ? participant == work.Actor.Firm
                    : await work.Db.Firms.AnyAsync(firm => firm.Number == participant)
            );
        if (!isAllowed)
        {
            var digits = string.Concat(participant.Where(char.IsAsciiDigit));
            var why = isUpload ? "you are not acting for" : "this portal does not serve";
            throw new BadFileException(line, $"The file is for firm {digits}, which {why}.");
        }
    }

    // A zip is listed with the documents, not with the data files, so it has no kind.
    private async Task ReadZipAsync(UnitOfWork work, ReceivedFile file, Stream content)
    {
        using var zip = new DocumentZip(content, aipRecords);
        if (zip.Documents is [var first, ..])
        {
            await CheckFirmAsync(work, AipApplier.FirmOf(first.Record), first.Line);
            file.Participant = AipApplier.FirmOf(first.Record);
            file.Description = "AIP DOCUMENTS";
            file.Records = zip.Documents.Count;
        }

        await aip.ApplyAsync(work.Db, file.Participant, zip);
    }

    private async Task ReadAsync(UnitOfWork work, ReceivedFile file, Stream content, Dictionary<int, HeldRecord> held)
    {
        using var output = new OutputFile(layouts, new RecordReader(content));
        var header = output.Header;
        await CheckFirmAsync(work, header.Participant, output.HeaderLine.Number);
        file.Participant = header.Participant;
        file.Kind = output.Kind;
        file.Date = header.Date;
        file.Cycle = header.Cycle;
        file.Description = MessageText.Printable(header.Description, '?');
        await work.ExpectManyRowsAsync();
        (file.Records, file.Notice) = await applier.ApplyAsync(work.Db, output, line => !held.ContainsKey(line));
        if (file.Records >= ManyRecords && !work.Db.Database.IsSqlServer())
        {
            // The planner must learn that the ledger has grown before the next search, not at some later time.
            await work.Db.Database.ExecuteSqlRawAsync(
                work.Db.Database.IsSqlite()
                    ? "PRAGMA analysis_limit=2000; ANALYZE"
                    : """ANALYZE "Transfers", "Assets", "Postings", "SearchWords" """
            );
        }
    }
}
