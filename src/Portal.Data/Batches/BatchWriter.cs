using Portal.Data.Access;
using Portal.Data.Outbox;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.DataTrak.Input;
using Portal.Validation.Calendar;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;

namespace Portal.Data.Batches;

/// <summary>Numbers a batch, stores its exact bytes and queues it, all in the caller's transaction.</summary>
internal sealed class BatchWriter(
    PortalSettings settings,
    LayoutHistory layouts,
    BatchFileBuilder fileBuilder,
    BusinessClock clock
)
{
    /// <summary>A batch of the acting firm that is not yet numbered.</summary>
    /// <param name="date">
    /// The business day for a header. A zip has none, and is dated the day on which it is made.
    /// </param>
    public Batch Begin(Actor actor, Channel channel, DateOnly date, Guid token)
    {
        actor.Demand(Permission.Enter);
        return new()
        {
            Participant = actor.Firm,
            Originator = settings.DataTrak.Originator ?? actor.Firm,
            Channel = channel,
            SysId = channel switch
            {
                Channel.AipDocuments => settings.DocumentsSysId,
                Channel.AipAnswers => settings.AnswersSysId,
                _ => settings.SysId,
            },
            Date = channel == Channel.AipDocuments ? clock.Now.Day() : date,
            SendToken = token,
            LayoutsId = layouts.CurrentId,
            SentBy = actor.Name,
            AnswerBy =
                channel == Channel.Acats
                    ? clock.Schedule.CycleAt(clock.NextCycle.Closes.AddMinutes(1)).Closes.Ticks
                    : null,
        };
    }

    /// <summary>
    /// Hashes the file under the number that the batch will most likely get, so that its transaction need not.
    /// </summary>
    public async Task HashAheadAsync(PortalDb db, Batch batch, StagedFile content)
    {
        await NumberAsync(db, batch);
        var (header, trailer) = EnvelopeOf(batch);
        await content.HashAsync(header, trailer);
    }

    /// <param name="content">A zip, or the records that go between a header and a trailer.</param>
    public async Task WriteAsync(UnitOfWork work, Batch batch, StagedFile content)
    {
        await NumberAsync(work.Db, batch);
        var (header, trailer) = EnvelopeOf(batch);
        batch.SentAt = work.Now;
        batch.FileId = await content.KeepAsync(work, header, trailer);
        batch.FileLength = content.LengthWith(header, trailer);
        batch.Sha256 = await content.HashAsync(header, trailer);
        work.Db.Add(batch);
        Queue(work, batch, resend: 0);
        await work.Db.SaveChangesAsync();
    }

    public void Queue(UnitOfWork work, Batch batch, int resend)
    {
        batch.State = BatchState.Queued;
        batch.StateNote = "";
        work.Db.Add(
            new Delivery
            {
                Batch = batch,
                Resend = resend,
                FileName = FileNames.For(batch, resend, settings),
                QueuedBy = work.Actor.Name,
                QueuedAt = work.Now,
                DueAt = work.Now,
            }
        );
    }

    private static async Task NumberAsync(PortalDb db, Batch batch)
    {
        var last = await db
            .Batches.Where(other =>
                other.Participant == batch.Participant
                && other.SysId == batch.SysId
                && other.Date == batch.Date
                && other.Originator == batch.Originator
            )
            .MaxAsync(other => (int?)other.Number);
        batch.Number = (last ?? 0) + 1;
        if (batch.Number > Envelope.LastBatchNumber)
        {
            throw new RefusedException(
                $"DataTrak takes {Envelope.LastBatchNumber} batches a day from a firm, and they are used up. "
                    + "The items stay pending."
            );
        }
    }

    private (byte[] Header, byte[] Trailer) EnvelopeOf(Batch batch)
    {
        if (batch.Channel == Channel.AipDocuments)
        {
            return ([], []);
        }

        var envelope = new Envelope(
            batch.SysId,
            batch.Originator,
            new ParticipantNumber(batch.Participant),
            batch.Date,
            batch.Number,
            batch.Channel == Channel.Acats ? settings.DataTrak.Description : settings.Aip.Description
        );
        return (Bytes(envelope.Header(layouts.Current)), Bytes(envelope.Trailer(layouts.Current, batch.RecordCount)));
    }

    private byte[] Bytes(string record)
    {
        using var stream = new MemoryStream();
        fileBuilder.Write(stream, [record]);
        return stream.ToArray();
    }
}
