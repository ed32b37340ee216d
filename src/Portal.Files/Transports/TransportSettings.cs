namespace Portal.Files.Transports;

/// <summary>Where files go to and come from: an SFTP server if one is named, and otherwise two folders.</summary>
/// <param name="DataFolder">The folder from which a relative key file is taken.</param>
internal sealed record TransportSettings(SftpSettings Sftp, string DataFolder, string OutboxFolder, string InboxFolder)
{
    /// <summary>
    /// In Live mode a folder may be a share that is not mounted. Making it would "deliver" to this machine's own disk.
    /// </summary>
    public bool CreatesFolders { get; init; }

    /// <summary>Why nothing may be sent or fetched just now, or null.</summary>
    public Func<string?> WhyOff { get; init; } = () => null;

    public string KeyPath => Path.GetFullPath(Sftp.KeyFile!, Path.GetFullPath(DataFolder));
}
