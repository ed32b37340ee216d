using Portal.Data.Storage;
using Portal.Data.Transports;

namespace Portal.Data.Inbox;

/// <summary>Fetches output files from the transport. A file is removed there only once it is stored here.</summary>
internal sealed class Collector(Transport transport, Intake intake, Spool spool)
{
    // What each file looked like at the last visit. One that has changed since may still be arriving.
    private HashSet<RemoteFile> _lastSeen = [];

    /// <summary>When the oldest file now waiting was first seen; null if none is.</summary>
    public DateTime? WaitingSince { get; private set; }

    /// <param name="trustsSizes">Takes files at first sight, where they are known to be written whole.</param>
    /// <exception cref="AggregateException">Some files could not be fetched or stored. The others were.</exception>
    public async Task CollectAsync(bool trustsSizes, CancellationToken stop)
    {
        using var folder = await transport.InboxAsync(stop);
        var listed = (await folder.ListAsync(stop)).Where(file => !file.IsTemporary).OrderBy(file => file.WrittenAt).ThenBy(file => file.Name, StringComparer.Ordinal).ToList();
        var ready = listed.FindAll(file => trustsSizes || _lastSeen.Contains(file));
        (_lastSeen, WaitingSince) = ([.. listed], listed.Count == 0 ? null : WaitingSince ?? DateTime.UtcNow);

        var faults = new List<Exception>();
        foreach (var file in ready)
        {
            try
            {
                await TakeAsync(folder, file, stop);
            }
            catch (Exception fault) when (!stop.IsCancellationRequested)
            {
                // Another node may have been quicker, which is no fault.
                if (await folder.SizeAsync(file.Name, stop) is not null)
                {
                    faults.Add(new IOException($"{file.Name} could not be taken in: {fault.Message}", fault));
                }
            }
        }

        WaitingSince = faults.Count == 0 && ready.Count == listed.Count ? null : WaitingSince;
        if (faults.Count > 0)
        {
            throw new AggregateException(faults);
        }
    }

    private async Task TakeAsync(IRemoteFolder folder, RemoteFile file, CancellationToken stop)
    {
        await using (var remote = await folder.OpenAsync(file.Name, stop))
        {
            // Copied first, so that no transaction waits on the network, and a dropped connection is never taken for a cut file.
            await using var content = folder is LocalFolder ? null : await spool.CopyAsync(remote, Intake.MostMegabytes, stop: stop);
            if ((content ?? remote).Length != file.Length)
            {
                throw new IOException("Its size changed while it was being fetched.");
            }

            await intake.TakeAsync(file.Name, content ?? remote);
        }

        // A writer that paused for long has now gone on, and what was taken was only the start.
        if (await folder.SizeAsync(file.Name, stop) == file.Length)
        {
            await folder.DeleteAsync(file.Name, stop);
        }
    }
}
