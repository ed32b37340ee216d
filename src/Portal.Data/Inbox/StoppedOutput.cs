using Portal.Data.Access;
using Portal.Data.Storage;

namespace Portal.Data.Inbox;

/// <summary>An output file that is set aside, or that has held records.</summary>
internal sealed record StoppedFile(ReceivedFile File, string Cause);

/// <summary>Lets an administrator see, and try again, the output of every firm that has not been applied.</summary>
internal sealed class StoppedOutput(Store store, OutputFileProcessor processor, HeldRecords heldRecords)
{
    public static IQueryable<ReceivedFile> Files(PortalDb db) =>
        db.ReceivedFiles.Where(file =>
            file.State == ReceivedState.SetAside || db.HeldRecords.Select(held => held.ReceivedFileId).Contains(file.Id)
        );

    public async Task<List<StoppedFile>> ListAsync(Actor actor)
    {
        actor.Demand(Permission.Administer);
        await using var db = store.Open();
        var stopped = new List<StoppedFile>();
        foreach (var file in await Files(db).OrderBy(file => file.Id).ToListAsync())
        {
            stopped.Add(
                new StoppedFile(file, file.State == ReceivedState.SetAside ? file.Fault : await HeldInAsync(db, file))
            );
        }

        return stopped;
    }

    /// <summary>Says what came of it.</summary>
    public async Task<string> RetryAsync(Actor actor, long fileId)
    {
        actor.Demand(Permission.Administer);
        var file = await store.ReadAsync(db => Files(db).SingleOrDefaultAsync(row => row.Id == fileId))
            ?? throw new RefusedException("Someone has dealt with that file already.");

        // Trying again shows nothing of a customer, so for this alone an administrator has a supervisor's right.
        var forFirm = actor with { Role = Role.Supervisor, Firm = file.Participant, Firms = [file.Participant] };
        if (file.State != ReceivedState.SetAside)
        {
            return $"{file.Name}: {await heldRecords.RetryAsync(forFirm, fileId)}";
        }

        var receipt = await processor.RetryAsync(forFirm, fileId);
        return receipt.File.State == ReceivedState.SetAside
            ? $"{file.Name} is still set aside. {receipt.File.Fault}"
            : $"{file.Name} is applied, with {MessageText.Count(receipt.Held, "record")} held.";
    }

    private static async Task<string> HeldInAsync(PortalDb db, ReceivedFile file)
    {
        var held = db.HeldRecords.Where(record => record.ReceivedFileId == file.Id);
        var first = await held.OrderBy(record => record.Cause == "")
            .ThenBy(record => record.Line)
            .FirstOrDefaultAsync();
        return $"{MessageText.Count(await held.CountAsync(), "record is", "records are")} held. {first?.Cause}";
    }
}
