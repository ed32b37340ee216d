using Portal.Data.Outbox;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.DataTrak.Input;
using Portal.DataTrak.Layouts;
using Portal.DataTrak.Records;

namespace Portal.Data.Batches;

/// <summary>Numbers a batch, stores its exact bytes and queues it, all in the caller's transaction.</summary>
internal sealed class Freezer(PortalSettings settings, LayoutSet layouts, StoredFiles files)
{
    /// <summary>A batch of the acting firm that is not yet numbered.</summary>
    public Batch Begin(Work work, string sysId, DateOnly date, Guid token) => new()
    {
        Participant = work.Actor.Firm,
        Originator = settings.DataTrak.Originator ?? work.Actor.Firm,
        SysId = sysId,
        Date = date,
        SendToken = token,
        Characters = settings.DataTrak.Characters,
        LineEnd = settings.DataTrak.LineEnd,
        SentBy = work.Actor.Name,
        SentAt = work.Now,
    };

    /// <summary>Records as the bytes that they have in a file.</summary>
    public MemoryStream Bytes(IEnumerable<string> records)
    {
        var stream = new MemoryStream();
        using (var writer = new RecordWriter(stream, settings.DataTrak.Characters, settings.DataTrak.LineEnd))
        {
            foreach (var record in records)
            {
                writer.Write(record);
            }
        }

        stream.Position = 0;
        return stream;
    }

    /// <summary>Puts a header and a trailer around the records' bytes.</summary>
    public async Task FreezeAsync(Work work, Batch batch, MemoryStream records)
    {
        await NumberAsync(work, batch);
        var envelope = batch.Envelope(settings.DataTrak.Description);
        records.Position = 0;
        await KeepAsync(work, batch, Bytes([envelope.Header(layouts)]), records, Bytes([envelope.Trailer(layouts, batch.RecordCount)]));
    }

    public void Queue(Work work, Batch batch, int resend)
    {
        (batch.State, batch.StateNote) = (BatchState.Queued, "");
        work.Db.Add(new Delivery { Batch = batch, Resend = resend, FileName = FileNames.For(batch, resend, settings), QueuedBy = work.Actor.Name, QueuedAt = work.Now, DueAt = work.Now });
    }

    private static async Task NumberAsync(Work work, Batch batch)
    {
        batch.Number = 1 + (await work.Db.Batches
            .Where(other => other.Participant == batch.Participant && other.SysId == batch.SysId && other.Date == batch.Date && other.Originator == batch.Originator)
            .MaxAsync(other => (int?)other.Number) ?? 0);
        if (batch.Number > Envelope.LastBatchNumber)
        {
            throw new RefusedException($"DataTrak takes {Envelope.LastBatchNumber} batches a day from a firm, and they are used up. The items stay pending.");
        }
    }

    private async Task KeepAsync(Work work, Batch batch, params Stream[] parts)
    {
        (batch.FileId, batch.FileLength, batch.Sha256) = await files.AddAsync(work.Db, parts);
        work.Db.Add(batch);
        Queue(work, batch, resend: 0);
        await work.Db.SaveChangesAsync();
    }
}
