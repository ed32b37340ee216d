using System.Security.Cryptography;
using Portal.Data.Access;
using Portal.Data.Aip;
using Portal.Data.Audit;
using Portal.Data.Jobs;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.DataTrak.Aip;
using Portal.DataTrak.Records;
using Portal.Validation.Calendar;

namespace Portal.Data.Inbox;

/// <param name="IsRepeat">The same bytes had come before, and nothing was done with them now.</param>
/// <param name="Held">How many of its records are not applied.</param>
internal sealed record Receipt(ReceivedFile File, bool IsRepeat = false, int Held = 0);

/// <summary>Takes in one output file: applied but for its held records, or set aside, and either way stored.</summary>
internal sealed class OutputFileProcessor(
    Store store,
    StoredFiles files,
    Spool spool,
    StagedFiles stagedFiles,
    LayoutHistory layouts,
    JobFaults faults,
    OutputSlices slices,
    ZipSlices zipSlices,
    AipRecords aipRecords,
    AipApplier aip,
    RepeatedDocuments repeats,
    PortalSettings settings,
    BusinessClock clock
)
{
    public const int MostMegabytes = 2048;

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

    /// <summary>Goes on with the files whose applying was cut off, from their stored copies.</summary>
    public async Task ResumeAsync()
    {
        var begun = await store.ReadAsync(db =>
            db.ReceivedFiles.Where(file => file.State == ReceivedState.Applying).OrderBy(file => file.Id).ToListAsync()
        );
        foreach (var file in begun)
        {
            await FinishAsync(file, async () =>
            {
                await using var stored = files.OpenRead(file.FileId);
                await using var content = await spool.CopyAsync(stored, int.MaxValue);
                await ApplyRestAsync(file, content);
            });
        }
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
        if (
            await store.ReadAsync(db => EarlierAsync(db, actor, file, ReceivedState.Applied, ReceivedState.Applying)) is
            { } earlier
        )
        {
            // Another node may be applying it, or may have been killed at it.
            await FinishAsync(earlier, () => ApplyRestAsync(earlier, content));
            return new Receipt(earlier, IsRepeat: true);
        }

        // A file that was set aside is stored already.
        await using var staged = file.Id == 0 ? await stagedFiles.StageAsync(content) : null;
        try
        {
            content.Position = 0;
            return await (
                DocumentZip.IsZip(content)
                    ? ApplyZipAsync(actor, file, staged, content)
                    : ApplyRecordsAsync(actor, file, staged, content)
            );
        }
        catch (Exception fault) when (Outage.IsLasting(fault))
        {
            var cause = Describe(file, fault);
            return await store.WriteAsync(actor, WriteLock.Inbox, async work =>
            {
                if (staged is not null && await EarlierAsync(work.Db, actor, file, ReceivedState.SetAside) is { } same)
                {
                    return new Receipt(same, IsRepeat: true);
                }

                await KeepAsync(work, file, staged, ReceivedState.SetAside, cause);
                work.Audit(AuditAction.Receive, $"{file.Name}: set aside. {cause}", firm: file.Participant);
                return new Receipt(file);
            });
        }
    }

    private static async Task<ReceivedFile?> EarlierAsync(
        PortalDb db,
        Actor actor,
        ReceivedFile file,
        params ReceivedState[] states
    )
    {
        var same = await db
            .ReceivedFiles.Where(other =>
                other.Sha256 == file.Sha256 && (actor.Firm == "" || other.Participant == actor.Firm)
            )
            .ToListAsync();
        return same.Find(other => states.Contains(other.State));
    }

    // An attempt may be rolled back and run again, so a new file loses the id that the last attempt gave it.
    private async Task KeepAsync(
        UnitOfWork work,
        ReceivedFile file,
        StagedFile? staged,
        ReceivedState state,
        string fault = ""
    )
    {
        if (staged is not null)
        {
            file.Id = 0;
            file.AppliedThrough = 0;
            file.FileId = await staged.KeepAsync(work);
        }
        else
        {
            // An attempt that was rolled back may have moved the copy in memory on.
            var stored = work.Db.ReceivedFiles.Where(row => row.Id == file.Id);
            file.AppliedThrough = await stored.Select(row => row.AppliedThrough).SingleAsync();
        }

        file.State = state;
        file.Fault = MessageText.Within(fault, LongestFault);
        file.LayoutsId = layouts.CurrentId;
        file.ReceivedAt = work.Now;
        work.Db.Update(file);
        await work.Db.SaveChangesAsync();
        work.Db.Entry(file).State = EntityState.Detached;
    }

    private static void AuditApplied(UnitOfWork work, ReceivedFile file, int held)
    {
        if (held > 0 || work.Actor.Name != Actor.System().Name)
        {
            var but = held == 0 ? "" : $", but for {MessageText.Count(held, "held record")}";
            work.Audit(AuditAction.Receive, $"{file.Name}: applied{but}.", firm: file.Participant);
        }
    }

    private OutputChecker CheckerOf(int layoutsId) => new(layouts[layoutsId], layoutsId);

    private string Describe(ReceivedFile file, Exception fault)
    {
        if (fault is BadFileException)
        {
            return fault.Message;
        }

        faults.Log($"Received file {file.Id}", fault);
        return $"It could not be applied: {Outage.CauseOf(fault)}";
    }

    private async Task ApplyRestAsync(ReceivedFile file, Stream content)
    {
        content.Position = 0;
        if (DocumentZip.IsZip(content))
        {
            using var zip = new DocumentZip(content, aipRecords);
            await zipSlices.ApplyRestAsync(file, zip);
        }
        else
        {
            await slices.ApplyRestAsync(file, CheckerOf(file.LayoutsId).Check(content, considers: _ => true));
        }
    }

    private async Task<Receipt> ApplyRecordsAsync(Actor actor, ReceivedFile file, StagedFile? staged, Stream content)
    {
        await ReadHeaderAsync(actor, file, content);
        var output = CheckerOf(layouts.CurrentId).Check(content, considers: _ => true);
        file.Records = output.Records;
        file.Notice = output.Notice;

        Task<Receipt> BeginWithAsync(List<List<Line>> first) =>
            BeginAsync(actor, file, staged, output.Held.Count, db => slices.ApplyAsync(db, file, output, first));

        Receipt receipt;
        try
        {
            receipt = await BeginWithAsync(slices.FirstOf(output));
        }
        catch (Exception fault) when (fault is not BadFileException && Outage.IsLasting(fault))
        {
            // Once the file is stored, the transfer at fault can be found and held.
            receipt = await BeginWithAsync([]);
        }

        await FinishAsync(receipt.File, () => slices.ApplyRestAsync(receipt.File, output));
        var held = await store.ReadAsync(db => db.HeldRecords.CountAsync(row => row.ReceivedFileId == receipt.File.Id));
        return receipt.IsRepeat ? receipt : receipt with { Held = held };
    }

    // A zip is listed with the documents, not with the data files, so it has no kind.
    private async Task<Receipt> ApplyZipAsync(Actor actor, ReceivedFile file, StagedFile? staged, Stream content)
    {
        using var zip = new DocumentZip(content, aipRecords);
        if (zip.Documents is [var document, ..])
        {
            await CheckFirmAsync(actor, AipApplier.FirmOf(document.Record), document.Line);
            file.Participant = AipApplier.FirmOf(document.Record);
            file.Description = "AIP DOCUMENTS";
            file.Records = zip.Documents.Count;
        }

        aip.Check(file.Participant, zip);
        file.Notice = await repeats.DescribeAsync(file.Participant, zip);
        var first = zipSlices.FirstOf(zip);
        var receipt = await BeginAsync(actor, file, staged, held: 0, db => zipSlices.ApplyAsync(db, file, zip, first));
        await FinishAsync(receipt.File, () => zipSlices.ApplyRestAsync(receipt.File, zip));
        return receipt;
    }

    /// <summary>Stores the file and applies its first slice, in one transaction.</summary>
    private Task<Receipt> BeginAsync(
        Actor actor,
        ReceivedFile file,
        StagedFile? staged,
        int held,
        Func<PortalDb, Task> applyFirst
    ) => store.WriteAsync(actor, WriteLock.Inbox, async work =>
        {
            if (await EarlierAsync(work.Db, actor, file, ReceivedState.Applied, ReceivedState.Applying) is { } earlier)
            {
                return new Receipt(earlier, IsRepeat: true);
            }

            await KeepAsync(work, file, staged, ReceivedState.Applying);
            await applyFirst(work.Db);
            AuditApplied(work, file, held);
            return new Receipt(file, Held: held);
        });

    private async Task FinishAsync(ReceivedFile file, Func<Task> applyRest)
    {
        if (file.State != ReceivedState.Applying)
        {
            return;
        }

        try
        {
            await applyRest();
        }
        catch (Exception fault) when (Outage.IsLasting(fault))
        {
            await SetAsideRestAsync(file, Describe(file, fault));
        }
        catch (Exception fault) when (Outage.OfDatabase(fault) is { } cause)
        {
            throw new IOException(
                "The file is stored and partly applied. The rest follows by itself once the database allows. "
                    + $"{cause.Message}",
                fault
            );
        }
    }

    // How far it has come is kept, so that trying it again applies nothing twice.
    private Task SetAsideRestAsync(ReceivedFile file, string cause)
    {
        file.State = ReceivedState.SetAside;
        file.Fault = MessageText.Within($"It is applied only in part. {cause}", LongestFault);
        return store.WriteAsync(Actor.System(), WriteLock.Inbox, async work =>
        {
            await work
                .Db.ReceivedFiles.Where(row => row.Id == file.Id && row.State == ReceivedState.Applying)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(row => row.State, file.State).SetProperty(row => row.Fault, file.Fault)
                );
            work.Audit(AuditAction.Receive, $"{file.Name}: set aside. {file.Fault}", firm: file.Participant);
        });
    }

    private async Task ReadHeaderAsync(Actor actor, ReceivedFile file, Stream content)
    {
        using var output = CheckerOf(layouts.CurrentId).Open(content);
        var header = output.Header;
        await CheckFirmAsync(actor, header.Participant, output.HeaderLine.Number);
        file.Participant = header.Participant;

        // The sandbox command can be run for any day, ahead of the portal's own clock.
        var today = clock.Now.Day();
        var latest = settings.IsSandbox ? today.AddYears(1) : today.AddDays(RecordCheck.MostDaysAhead);
        if (header.Date > latest)
        {
            var date = MessageText.Date(header.Date);
            throw new BadFileException(output.HeaderLine.Number, $"The file is dated {date}, which is in the future.");
        }
        file.Kind = output.Kind;
        file.Date = header.Date;
        file.Cycle = header.Cycle;
        file.Description = MessageText.Printable(header.Description, '?');
    }

    private async Task CheckFirmAsync(Actor actor, string participant, int line)
    {
        await using var db = store.Open();
        var isUpload = actor.Firm != "";
        var isAllowed =
            participant.All(char.IsAsciiDigit)
            && (isUpload ? participant == actor.Firm : await db.Firms.AnyAsync(firm => firm.Number == participant));
        if (!isAllowed)
        {
            var digits = string.Concat(participant.Where(char.IsAsciiDigit));
            var why = isUpload ? "you are not acting for" : "this portal does not serve";
            throw new BadFileException(line, $"The file is for firm {digits}, which {why}.");
        }
    }
}
