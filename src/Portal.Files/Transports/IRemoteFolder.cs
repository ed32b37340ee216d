namespace Portal.Files.Transports;

/// <summary>A folder through which files pass to or from NSCC. Every failure is an exception.</summary>
internal interface IRemoteFolder : IDisposable
{
    /// <summary>False for a server that forbids it, where a file must be written under its own name.</summary>
    bool CanRename { get; }

    /// <summary>Null when there is no such file.</summary>
    Task<RemoteFile?> FindAsync(string name, CancellationToken cancellationToken);

    /// <summary>Writes a new file, and returns once the other side has all of it. Fails if the name is taken.</summary>
    Task CreateAsync(string name, Stream content, CancellationToken cancellationToken);

    /// <summary>Fails if the new name is taken.</summary>
    Task RenameAsync(string from, string to, CancellationToken cancellationToken);

    Task DeleteAsync(string name, CancellationToken cancellationToken);

    Task<List<RemoteFile>> ListAsync(CancellationToken cancellationToken);

    Task<Stream> OpenAsync(string name, CancellationToken cancellationToken);
}

internal sealed record RemoteFile(string Name, long Length, DateTime WrittenAt)
{
    /// <summary>
    /// A symbolic link, which could lead to any file that the portal may read, and so is not followed.
    /// </summary>
    public bool IsLink { get; init; }

    /// <summary>By its name, still being written.</summary>
    public bool IsTemporary =>
        Name.StartsWith('.') || Path.GetExtension(Name).ToUpperInvariant() is ".TMP" or ".PART" or ".FILEPART";
}

/// <summary>The server refused to create a file, so none of it can have arrived.</summary>
internal sealed class NotCreatedException(string message) : IOException(message);
