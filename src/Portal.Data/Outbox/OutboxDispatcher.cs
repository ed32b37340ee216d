using System.Security.Cryptography;
using Portal.Data.Batches;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Files.Transports;
using Portal.Validation.Calendar;
using Portal.Validation.Products;

namespace Portal.Data.Outbox;

/// <summary>
/// Delivers queued files. A file is written under a temporary name, measured, recorded as staged, and only then
/// renamed, so that after a crash at any step it is known whether it left, or known that this cannot be told.
/// </summary>
internal sealed class OutboxDispatcher(
    Store store,
    StoredFiles files,
    SentMarks marks,
    Transport transport,
    BusinessClock clock,
    PortalSettings settings
)
{
    private static readonly TimeSpan Wait = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LongestBackOff = TimeSpan.FromMinutes(1);

    /// <summary>Tries every delivery that is due, oldest first. One that fails holds up no other.</summary>
    public async Task DeliverDueAsync(CancellationToken cancellationToken)
    {
        var open = await store.ReadAsync(db =>
            db.Deliveries.Include(delivery => delivery.Batch)
                .Where(delivery => delivery.DueAt != null)
                .OrderBy(delivery => delivery.Id)
                .ToListAsync(cancellationToken)
        );

        if (open.Count > 0)
        {
            // Or NSCC's answers could come before their items are sent.
            await marks.FinishAsync();
        }

        // Files of one name go in turn.
        foreach (
            var delivery in open.DistinctBy(delivery => delivery.FileName)
                .Where(delivery => delivery.DueAt <= store.Now)
        )
        {
            var reason = ReasonToWait(delivery.Batch);
            var claim = new DeliveryClaim(store, delivery, settings.Outbox.Lease);
            if ((reason is null || reason != delivery.Note) && await claim.TakeAsync())
            {
                await (
                    reason is null
                        ? TryAsync(claim, cancellationToken)
                        : claim.FinishAsync(BatchState.Queued, reason, TimeSpan.Zero)
                );
            }
        }
    }

    private string? ReasonToWait(Batch batch)
    {
        if (batch.Channel == Channel.AipDocuments)
        {
            return ServiceHours.Closed(clock.Now);
        }

        return !settings.IsSandbox && batch.Date > clock.Now.Day()
            ? $"Waiting for {MessageText.Date(batch.Date)}, the date in its header."
            : null;
    }

    private async Task TryAsync(DeliveryClaim claim, CancellationToken cancellationToken)
    {
        using var done = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var renewing = claim.RenewUntilAsync(done.Token);
        (BatchState State, string Note) result;
        try
        {
            result = await DeliverAsync(claim, cancellationToken);
        }
        catch (Exception fault) when (!cancellationToken.IsCancellationRequested)
        {
            // Whatever a disk, a network or a library throws, the batch must say so and be tried again.
            result = (
                BatchState.Failed,
                claim.Delivery.StagedAs is null
                    ? fault.Message
                    : $"The file may have arrived. That will be checked before anything is sent again. {fault.Message}"
            );
        }
        finally
        {
            await done.CancelAsync();
            await renewing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        var backOff = TimeSpan.FromSeconds(
            Math.Min(LongestBackOff.TotalSeconds, Math.Pow(2, claim.Delivery.Failures + 1))
        );
        await claim.FinishAsync(
            result.State,
            result.Note,
            result.State switch
            {
                BatchState.Failed => backOff,
                BatchState.Queued => Wait,
                _ => null,
            }
        );
    }

    private async Task<(BatchState, string)> DeliverAsync(DeliveryClaim claim, CancellationToken cancellationToken)
    {
        var delivery = claim.Delivery;
        var batch = claim.Delivery.Batch;
        var stale = (
            BatchState.Stale,
            $"The last cycle of {MessageText.Date(batch.Date)} closed before it could be delivered. "
                + "Resend it under a new header, or return its items to pending."
        );
        if (IsStale(batch) && delivery.StagedAs is null)
        {
            return stale;
        }

        using var folder = await transport.OutboxAsync(cancellationToken);
        if (delivery.StagedAs is { } staged)
        {
            if (staged == delivery.FileName || await folder.FindAsync(staged, cancellationToken) is null)
            {
                return await IsThereAsync(folder, delivery, cancellationToken)
                    ? (BatchState.Delivered, "")
                    : (
                        BatchState.Unknown,
                        "The delivery was cut off as the file was being handed over, "
                            + "and the file is not there whole now. NSCC may have collected it. "
                            + "Check, then resend it or record that it was sent by hand."
                    );
            }

            // Some servers rename by linking and then unlinking, and can stop between the two.
            var hasArrived = await IsThereAsync(folder, delivery, cancellationToken);
            if (hasArrived || IsStale(batch))
            {
                await folder.DeleteAsync(staged, cancellationToken);
                return hasArrived ? (BatchState.Delivered, "") : stale;
            }
        }

        if (await folder.FindAsync(delivery.FileName, cancellationToken) is not null)
        {
            return FileNames.Repeats(delivery, settings)
                ? (BatchState.Queued, $"Waiting for the earlier {delivery.FileName} to be collected.")
                : (
                    BatchState.Failed,
                    $"Another file called {delivery.FileName} is already there, and was left as it is."
                );
        }

        if (!folder.CanRename)
        {
            await UploadDirectlyAsync(claim, folder, cancellationToken);
            return (BatchState.Delivered, "");
        }

        // A staged file is whole, and can be renamed only once, whichever node does it.
        var temporary = delivery.StagedAs ?? await StageAsync(claim, folder, cancellationToken);
        if (IsStale(batch))
        {
            await folder.DeleteAsync(temporary, cancellationToken);
            return stale;
        }

        await folder.RenameAsync(temporary, delivery.FileName, cancellationToken);
        return (BatchState.Delivered, "");
    }

    private bool IsStale(Batch batch) => batch.Channel != Channel.AipDocuments && batch.Date < clock.NextCycle.Date;

    /// <summary>Uploads under a temporary name, and gives that name.</summary>
    private async Task<string> StageAsync(
        DeliveryClaim claim,
        IRemoteFolder folder,
        CancellationToken cancellationToken
    )
    {
        var prefix = $".{claim.Delivery.Batch.FileId:N}.{claim.Delivery.Id}.";
        foreach (
            var leftover in (await folder.ListAsync(cancellationToken)).Where(file =>
                file.Name.StartsWith(prefix, StringComparison.Ordinal)
            )
        )
        {
            // Still holding the claim after the listing proves that this is not the upload of a node that took over.
            await claim.RenewAsync();
            await folder.DeleteAsync(leftover.Name, cancellationToken);
        }

        var temporary = $"{prefix}{claim.Id:N}.tmp";
        await UploadAsync(folder, temporary, claim.Delivery.Batch, cancellationToken);
        try
        {
            await claim.StageAsync(temporary);
        }
        catch (OperationCanceledException)
        {
            await folder.DeleteAsync(temporary, cancellationToken);
            throw;
        }

        return temporary;
    }

    private async Task UploadDirectlyAsync(
        DeliveryClaim claim,
        IRemoteFolder folder,
        CancellationToken cancellationToken
    )
    {
        // Left by a try at renaming, before the setting was changed.
        if (claim.Delivery.StagedAs is { } staged)
        {
            await folder.DeleteAsync(staged, cancellationToken);
        }

        await claim.StageAsync(claim.Delivery.FileName);
        try
        {
            await UploadAsync(folder, claim.Delivery.FileName, claim.Delivery.Batch, cancellationToken);
        }
        catch (NotCreatedException)
        {
            await claim.StageAsync(null);
            throw;
        }
    }

    private async Task UploadAsync(IRemoteFolder folder, string name, Batch batch, CancellationToken cancellationToken)
    {
        await using var content = files.OpenRead(batch.FileId);
        await folder.CreateAsync(name, content, cancellationToken);
        var written = await folder.FindAsync(name, cancellationToken);
        if (written?.Length != batch.FileLength)
        {
            var found = written is null ? "it was not found" : $"{written.Length} were there";
            throw new IOException($"The file has {batch.FileLength} bytes, but {found} after writing it.");
        }
    }

    private static async Task<bool> IsThereAsync(
        IRemoteFolder folder,
        Delivery delivery,
        CancellationToken cancellationToken
    )
    {
        if ((await folder.FindAsync(delivery.FileName, cancellationToken))?.Length != delivery.Batch.FileLength)
        {
            return false;
        }

        await using var content = await folder.OpenAsync(delivery.FileName, cancellationToken);
        return Convert.ToHexStringLower(await SHA256.HashDataAsync(content, cancellationToken))
            == delivery.Batch.Sha256;
    }
}
