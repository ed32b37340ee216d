namespace Portal.Files.Transports;

/// <summary>The SFTP server that files go to and come from. docs/transports.md describes each setting.</summary>
internal sealed class SftpSettings
{
    public string? Host { get; set; }

    public int Port { get; set; } = 22;

    public string? User { get; set; }

    public string? KeyFile { get; set; }

    public string? KeyPassphrase { get; set; }

    /// <summary>
    /// The server's SHA-256 fingerprint. Several, with commas between them, allow for a planned change of key.
    /// </summary>
    public string? HostKey { get; set; }

    public string? Outbox { get; set; }

    public string? Inbox { get; set; }

    /// <summary>False for a server that forbids renaming, where a file is written under its own name.</summary>
    public bool Rename { get; set; } = true;

    /// <summary>How long to wait for any one answer from the server.</summary>
    public TimeSpan Timeout { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>How often to look for output. Each look is a sign-in, so it is rarer than for a folder.</summary>
    public TimeSpan Every { get; set; } = TimeSpan.FromSeconds(30);

    public bool IsUsed => !string.IsNullOrWhiteSpace(Host);

    public string[] Fingerprints() =>
        [
            .. (HostKey ?? "")
                .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Select(pin => pin.TrimEnd('=')),
        ];
}
