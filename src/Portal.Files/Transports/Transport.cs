using System.Text.RegularExpressions;

namespace Portal.Files.Transports;

/// <summary>Connects to the folders that the settings name.</summary>
internal sealed class Transport(TransportSettings settings)
{


    public Task<IRemoteFolder> OutboxAsync(CancellationToken stop) =>
        OpenAsync(settings.Sftp.Outbox, settings.OutboxFolder, stop);

    public Task<IRemoteFolder> InboxAsync(CancellationToken stop) =>
        OpenAsync(settings.Sftp.Inbox, settings.InboxFolder, stop);



    

    private Task<IRemoteFolder> OpenAsync(string? remote, string local, CancellationToken stop)
    {
        if (settings.WhyOff() is { } reason)
        {
            throw new IOException(reason);
        }

        return settings.Sftp.IsUsed ? SftpFolder.ConnectAsync(settings, remote!, stop) : Local(local);
    }

private Task<IRemoteFolder> Local(string path)
{
if (settings.CreatesFolders) { Directory.CreateDirectory(path); }

return Directory.Exists(path) ? Task.FromResult<IRemoteFolder>(new LocalFolder(path)) : throw new DirectoryNotFoundException($"The folder {path} does not exist.");
}
}
