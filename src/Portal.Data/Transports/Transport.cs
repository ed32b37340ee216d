using System.Text.RegularExpressions;
using Portal.Data.Settings;
using Portal.Data.Storage;

namespace Portal.Data.Transports;

/// <summary>Connects to the folders that the settings name.</summary>
internal sealed partial class Transport(PortalSettings settings)
{
    /// <summary>Why the settings give no usable transport. Nothing is connected to.</summary>
    public static List<string> Faults(PortalSettings settings)
    {
        var (sftp, folders) = (settings.Sftp, settings.Folders);
        (bool IsFault, string Message)[] checks = !sftp.IsUsed
            ? [(!settings.IsSandbox && (folders.Outbox is null || folders.Inbox is null), "Sftp:Host, or both Folders:Outbox and Folders:Inbox, are needed in Live mode, which has no transport without them")]
            :
            [
                (settings.IsSandbox, "Sftp:Host cannot be used in Sandbox mode, whose files must never leave"),
                ((folders.Outbox ?? folders.Inbox) is not null, "Sftp:Host and Folders cannot both be given"),
                (sftp.Port is < 1 or > 65535, "Sftp:Port must be from 1 to 65535"),
                (string.IsNullOrWhiteSpace(sftp.User), "Sftp:User is needed"),
                (KeyFault(settings) is var fault && fault is not null, $"Sftp:KeyFile {fault}"),
                (sftp.Fingerprints() is var pins && (pins.Length == 0 || !pins.All(Fingerprint().IsMatch)), "Sftp:HostKey must be the server's fingerprint as \"ssh-keygen -l\" prints it, starting with SHA256:"),
                (string.IsNullOrWhiteSpace(sftp.Outbox) || string.IsNullOrWhiteSpace(sftp.Inbox) || sftp.Outbox.TrimEnd('/') == sftp.Inbox.TrimEnd('/'), "Sftp:Outbox and Sftp:Inbox are needed, and must differ"),
                (sftp.Timeout < TimeSpan.FromSeconds(1) || sftp.Timeout > TimeSpan.FromHours(1), "Sftp:Timeout must be from a second to an hour"),
                (sftp.Every < TimeSpan.FromSeconds(1) || sftp.Every > TimeSpan.FromHours(1), "Sftp:Every must be from a second to an hour"),
            ];
        return [.. checks.Where(check => check.IsFault).Select(check => $"Portal:{check.Message}.")];
    }

    public Task<IRemoteFolder> OutboxAsync(CancellationToken stop) =>
        OpenAsync(settings.Sftp.Outbox, settings.OutboxFolder, stop);

    public Task<IRemoteFolder> InboxAsync(CancellationToken stop) =>
        OpenAsync(settings.Sftp.Inbox, settings.InboxFolder, stop);

    private static string? KeyFault(PortalSettings settings)
    {
        if (string.IsNullOrWhiteSpace(settings.Sftp.KeyFile))
        {
            return "is needed";
        }

        try
        {
            SftpFolder.ReadKey(settings).Dispose();
            return null;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // Each key format's parser has exceptions of its own.
            return $"cannot be read as a private key, with Sftp:KeyPassphrase if it has one: {fault.Message.TrimEnd('.')}";
        }
    }

    [GeneratedRegex(@"^SHA256:[A-Za-z0-9+/]{43}\z")]
    private static partial Regex Fingerprint();

    private Task<IRemoteFolder> OpenAsync(string? remote, string local, CancellationToken stop)
    {
        if (RestoredCopy.Is(settings))
        {
            throw new IOException(RestoredCopy.Notice);
        }

        return settings.Sftp.IsUsed ? SftpFolder.ConnectAsync(settings, remote!, stop) : Local(local);
    }

    // In Live mode the folder may be a share that is not mounted. Making it would "deliver" to this machine's own disk.
    private Task<IRemoteFolder> Local(string path)
    {
        if (settings.IsSandbox)
        {
            Directory.CreateDirectory(path);
        }

        return Directory.Exists(path) ? Task.FromResult<IRemoteFolder>(new LocalFolder(path)) : throw new DirectoryNotFoundException($"The folder {path} does not exist.");
    }
}
