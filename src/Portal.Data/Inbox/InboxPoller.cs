using Portal.Data.Storage;
using Portal.Files.Transports;

namespace Portal.Data.Inbox;

/// <summary>Fetches output files from the transport. A file is removed there only once it is stored here.</summary>
internal sealed class InboxPoller(
    Transport transport,
    OutputFileProcessor processor,
    Spool spool,
    InboxContacts contacts,
    Store store
)
{
    // No transfer takes this long, so a file that is still growing, or still has a temporary name, is stuck.
    private static readonly TimeSpan LongestArrival = TimeSpan.FromMinutes(15);

    // What each file looked like at the last visit. One that has changed since may still be arriving.
    private HashSet<RemoteFile> _lastSeen = [];
    private Dictionary<string, DateTime> _firstSeen = [];

    /// <summary>When the oldest file now waiting was first seen; null if none is.</summary>
    public DateTime? WaitingSince { get; private set; }

    /// <param name="trustsSizes">Takes files at first sight, where they are known to be written whole.</param>
    /// <exception cref="AggregateException">Some files could not be fetched or stored. The others were.</exception>
    public async Task PollAsync(bool trustsSizes, CancellationToken cancellationToken)
    {
        List<string> troubles;
        List<Exception> faults = [];
        await ResumeAsync(faults);
        try
        {
            troubles = await VisitAsync(trustsSizes, faults, cancellationToken);
        }
        catch (Exception fault) when (!cancellationToken.IsCancellationRequested)
        {
            await contacts.RecordAsync(wasReached: false, $"The inbox cannot be reached. {fault.Message}");
            throw;
        }

        troubles.InsertRange(0, faults.Select(fault => fault.Message));
        await contacts.RecordAsync(wasReached: true, string.Join(' ', troubles));
        if (faults.Count > 0)
        {
            throw new AggregateException(faults);
        }
    }

    // Everyone sees these in the banner. The log has the engine's own words.
    private static string InWords(Exception fault) =>
        Outage.OfDatabase(fault) is null ? fault.Message : Outage.OfDatabaseInWords;

    // First, so that files are applied in the order in which they came.
    private async Task ResumeAsync(List<Exception> faults)
    {
        try
        {
            await processor.ResumeAsync();
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            faults.Add(
                new IOException($"A file that is partly applied could not be finished. {InWords(fault)}", fault)
            );
        }
    }

    /// <summary>Takes the files that are ready, and says what is wrong with those that never will be.</summary>
    private async Task<List<string>> VisitAsync(
        bool trustsSizes,
        List<Exception> faults,
        CancellationToken cancellationToken
    )
    {
        var folder = await transport.InboxAsync(cancellationToken);
        try
        {
            var entries = (await folder.ListAsync(cancellationToken))
                .Where(file => !file.Name.StartsWith('.'))
                .OrderBy(file => file.WrittenAt)
                .ThenBy(file => file.Name, StringComparer.Ordinal)
                .ToList();
            var listed = entries.FindAll(file => !file.IsTemporary && !file.IsLink);
            var ready = listed.FindAll(file => trustsSizes || _lastSeen.Contains(file));
            _lastSeen = [.. listed];
            WaitingSince = listed.Count == 0 ? null : WaitingSince ?? DateTime.UtcNow;
            foreach (var file in ready)
            {
                try
                {
                    await TakeAsync(folder, file, cancellationToken);
                }
                catch (Exception fault) when (!cancellationToken.IsCancellationRequested)
                {
                    var isThere = await IsThereAsync(folder, file, cancellationToken);
                    if (isThere is null)
                    {
                        // A file that breaks the connection every time must not keep the later ones waiting.
                        var broken = folder;
                        folder = await transport.InboxAsync(cancellationToken);
                        broken.Dispose();
                    }

                    // Another node may have been quicker, which is no fault.
                    if (isThere != false)
                    {
                        faults.Add(new IOException($"{file.Name} could not be taken in: {InWords(fault)}", fault));
                    }
                }
            }

            WaitingSince = faults.Count == 0 && ready.Count == listed.Count ? null : WaitingSince;
            return Stuck([.. entries.Except(ready)]);
        }
        finally
        {
            folder.Dispose();
        }
    }

    private List<string> Stuck(List<RemoteFile> left)
    {
        var now = store.Now;
        var firstSeen = left.ToDictionary(file => file.Name, file => _firstSeen.GetValueOrDefault(file.Name, now));
        _firstSeen = firstSeen;
        return
        [
            .. left.Where(file => file.IsLink)
                .Select(file =>
                    $"{file.Name} is a symbolic link, which is not followed. Put the file itself in the inbox."
                ),
            .. left.Where(file => !file.IsLink && now - firstSeen[file.Name] > LongestArrival)
                .Select(file =>
                    $"{file.Name} has been arriving for over {LongestArrival.Minutes} minutes, and seems stuck."
                ),
        ];
    }

    /// <summary>Null if the folder no longer answers.</summary>
    private static async Task<bool?> IsThereAsync(
        IRemoteFolder folder,
        RemoteFile file,
        CancellationToken cancellationToken
    )
    {
        try
        {
            return await folder.FindAsync(file.Name, cancellationToken) is not null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    private async Task TakeAsync(IRemoteFolder folder, RemoteFile file, CancellationToken cancellationToken)
    {
        await using (var remote = await folder.OpenAsync(file.Name, cancellationToken))
        {
            // Copied first, so that no transaction waits on the network, and a dropped connection is never taken for a
            // cut file.
            await using var content =
                folder is LocalFolder
                    ? null
                    : await spool.CopyAsync(
                        remote,
                        OutputFileProcessor.MostMegabytes,
                        cancellationToken: cancellationToken
                    );
            if ((content ?? remote).Length != file.Length)
            {
                throw new IOException("Its size changed while it was being fetched.");
            }

            await processor.ProcessAsync(file.Name, content ?? remote);
        }

        // A writer that paused may have gone on, or a new file of the same name and size may have followed this one.
        if (await folder.FindAsync(file.Name, cancellationToken) == file)
        {
            await folder.DeleteAsync(file.Name, cancellationToken);
        }
    }
}
