using Portal.Data.Settings;

namespace Portal.Data.Transports;

/// <summary>Connects to the folders that the settings name.</summary>
internal sealed class Transport(PortalSettings settings)
{
    public Task<IRemoteFolder> OutboxAsync(CancellationToken stop) => Local(settings.OutboxFolder, isOurs: settings.Folders.Outbox is null);

    public Task<IRemoteFolder> InboxAsync(CancellationToken stop) => Local(settings.InboxFolder, isOurs: settings.Folders.Inbox is null);

    // In Live mode a named folder may be a share that is not mounted. Making it would "deliver" to this machine's own disk.
    private Task<IRemoteFolder> Local(string path, bool isOurs)
    {
        if (isOurs || settings.IsSandbox)
        {
            Directory.CreateDirectory(path);
        }

        return Directory.Exists(path) ? Task.FromResult<IRemoteFolder>(new LocalFolder(path)) : throw new DirectoryNotFoundException($"The folder {path} does not exist.");
    }
}
