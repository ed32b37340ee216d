namespace Portal.Files.Transports;

/// <summary>Connects to the folders that the settings name.</summary>
internal sealed class Transport(TransportSettings settings)
{
    public Task<IRemoteFolder> OutboxAsync(CancellationToken cancellationToken) =>
        OpenAsync(settings.Sftp.Outbox, settings.OutboxFolder, cancellationToken);

    public Task<IRemoteFolder> InboxAsync(CancellationToken cancellationToken) =>
        OpenAsync(settings.Sftp.Inbox, settings.InboxFolder, cancellationToken);

    private Task<IRemoteFolder> OpenAsync(string? remote, string local, CancellationToken cancellationToken)
    {
        if (settings.WhyOff() is { } reason)
        {
            throw new IOException(reason);
        }

        return settings.Sftp.IsUsed ? SftpFolder.ConnectAsync(settings, remote!, cancellationToken) : Local(local);
    }

    private Task<IRemoteFolder> Local(string path)
    {
        if (settings.CreatesFolders)
        {
            Directory.CreateDirectory(path);
        }

        return Directory.Exists(path)
            ? Task.FromResult<IRemoteFolder>(new LocalFolder(path))
            : throw new DirectoryNotFoundException($"The folder {path} does not exist.");
    }
}
