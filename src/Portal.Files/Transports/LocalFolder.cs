namespace Portal.Files.Transports;

/// <summary>A folder on this machine or a share, which the sandbox or Connect:Direct watches.</summary>
internal sealed class LocalFolder(string path) : IRemoteFolder
{
    public bool CanRename => true;

    public Task<RemoteFile?> FindAsync(string name, CancellationToken cancellationToken) =>
        Task.FromResult(Describe(new FileInfo(In(name))));

    public async Task CreateAsync(string name, Stream content, CancellationToken cancellationToken)
    {
        await using var file = new FileStream(In(name), FileMode.CreateNew, FileAccess.Write, FileShare.None);
        await content.CopyToAsync(file, cancellationToken);
        file.Flush(flushToDisk: true);
    }

    public Task RenameAsync(string from, string to, CancellationToken cancellationToken) =>
        Task.Run(() => File.Move(In(from), In(to), overwrite: false), CancellationToken.None);

    public Task DeleteAsync(string name, CancellationToken cancellationToken) =>
        Task.Run(() => File.Delete(In(name)), CancellationToken.None);

    public Task<List<RemoteFile>> ListAsync(CancellationToken cancellationToken) =>
        Task.FromResult(
            new DirectoryInfo(path).EnumerateFileSystemInfos().Select(Describe).OfType<RemoteFile>().ToList()
        );

    public Task<Stream> OpenAsync(string name, CancellationToken cancellationToken) =>
        Task.FromResult<Stream>(File.OpenRead(In(name)));

    public void Dispose() { }

    // A listed file can be collected, or taken by another node, before it is measured.
    private static RemoteFile? Describe(FileSystemInfo entry) =>
        entry switch
        {
            { LinkTarget: not null } => new RemoteFile(entry.Name, 0, entry.LastWriteTimeUtc) { IsLink = true },
            FileInfo { Exists: true } file => new RemoteFile(file.Name, file.Length, file.LastWriteTimeUtc),
            _ => null,
        };

    private string In(string name) => Path.Combine(path, name);
}
