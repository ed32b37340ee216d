namespace Portal.Data.Transports;

/// <summary>A folder on this machine or a share, which the sandbox or Connect:Direct watches.</summary>
internal sealed class LocalFolder(string path) : IRemoteFolder
{
    public bool CanRename => true;

    public Task<long?> SizeAsync(string name, CancellationToken stop) => Task.FromResult<long?>(new FileInfo(In(name)) is { Exists: true } file ? file.Length : null);

    public async Task CreateAsync(string name, Stream content, CancellationToken stop)
    {
        await using var file = new FileStream(In(name), FileMode.CreateNew, FileAccess.Write, FileShare.None);
        await content.CopyToAsync(file, stop);
        file.Flush(flushToDisk: true);
    }

    public Task RenameAsync(string from, string to, CancellationToken stop) => Task.Run(() => File.Move(In(from), In(to), overwrite: false), CancellationToken.None);

    public Task DeleteAsync(string name, CancellationToken stop) => Task.Run(() => File.Delete(In(name)), CancellationToken.None);

    public Task<List<RemoteFile>> ListAsync(CancellationToken stop) =>
        Task.FromResult(new DirectoryInfo(path).EnumerateFiles().Select(file => new RemoteFile(file.Name, file.Length, file.LastWriteTimeUtc)).ToList());

    public Task<Stream> OpenAsync(string name, CancellationToken stop) => Task.FromResult<Stream>(File.OpenRead(In(name)));

    public void Dispose()
    {
    }

    private string In(string name) => Path.Combine(path, name);
}
