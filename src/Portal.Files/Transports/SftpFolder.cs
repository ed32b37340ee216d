using Renci.SshNet;
using Renci.SshNet.Common;

namespace Portal.Files.Transports;

/// <summary>A folder on an SFTP server, over a connection of its own.</summary>
internal sealed class SftpFolder : IRemoteFolder
{
    private readonly SftpSettings _settings;
    private readonly PrivateKeyFile _key;
    private readonly SftpClient _client;
    private readonly string _path;

    private SftpFolder(TransportSettings settings, string path)
    {
        _settings = settings.Sftp;
        _path = path;
        _key = ReadKey(settings);
        _client = new SftpClient(_settings.Host!.Trim(), _settings.Port, _settings.User!, _key)
        {
            OperationTimeout = _settings.Timeout,
        };
        _client.ConnectionInfo.Timeout = _settings.Timeout;
    }

    public bool CanRename => _settings.Rename;

    public static PrivateKeyFile ReadKey(TransportSettings settings) =>
        new(settings.KeyPath, settings.Sftp.KeyPassphrase);

    public static async Task<IRemoteFolder> ConnectAsync(
        TransportSettings settings,
        string path,
        CancellationToken cancellationToken
    )
    {
        var folder = new SftpFolder(settings, path);
        try
        {
            await folder.SignInAsync(cancellationToken);

            // In a missing folder every file would seem to have been collected.
            await folder.AskAsync($"find the folder {path}", () =>
                folder._client.GetAttributesAsync(path, cancellationToken)
            );
            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    public Task<RemoteFile?> FindAsync(string name, CancellationToken cancellationToken) =>
        AskAsync($"look for {name}", async () =>
        {
            try
            {
                var found = await _client.GetAttributesAsync(In(name), cancellationToken);
                return new RemoteFile(name, found.Size, found.LastWriteTimeUtc);
            }
            catch (SftpPathNotFoundException)
            {
                return null;
            }
        });

    public Task CreateAsync(string name, Stream content, CancellationToken cancellationToken) =>
        DoAsync($"write {name}", async () =>
        {
            await using var file = await OpenNewAsync(name, cancellationToken);
            await content.CopyToAsync(file, cancellationToken);
            await file.FlushAsync(cancellationToken);
        });

    // The protocol's own rename refuses a name that is taken, where OpenSSH's "posix-rename" would overwrite it.
    public Task RenameAsync(string from, string to, CancellationToken cancellationToken) =>
        DoAsync($"rename the upload to {to}", () => _client.RenameFileAsync(In(from), In(to), cancellationToken));

    public Task DeleteAsync(string name, CancellationToken cancellationToken) => DoAsync($"remove {name}", async () =>
        {
            try
            {
                await _client.DeleteFileAsync(In(name), cancellationToken);
            }
            catch (SftpPathNotFoundException)
            {
                // Another node was quicker.
            }
        });

    public Task<List<RemoteFile>> ListAsync(CancellationToken cancellationToken) =>
        AskAsync($"list {_path}", () =>
            _client
                .ListDirectoryAsync(_path, cancellationToken)
                .Where(file => file.IsRegularFile || file.IsSymbolicLink)
                .Select(file => new RemoteFile(file.Name, file.Length, file.LastWriteTimeUtc)
                {
                    IsLink = file.IsSymbolicLink,
                })
                .ToListAsync(cancellationToken)
                .AsTask()
        );

    public Task<Stream> OpenAsync(string name, CancellationToken cancellationToken) =>
        AskAsync<Stream>($"read {name}", async () =>
            await _client.OpenAsync(In(name), FileMode.Open, FileAccess.Read, cancellationToken)
        );

    public void Dispose()
    {
        _client.Dispose();
        _key.Dispose();
    }

    private async Task SignInAsync(CancellationToken cancellationToken)
    {
        string? stranger = null;
        _client.HostKeyReceived += (_, offered) =>
        {
            var fingerprint = $"SHA256:{offered.FingerPrintSHA256}";
            offered.CanTrust = _settings.Fingerprints().Contains(fingerprint);
            stranger = offered.CanTrust ? null : $"{offered.HostKeyName} {fingerprint}";
        };
        try
        {
            await DoAsync($"sign in as {_settings.User}", () => _client.ConnectAsync(cancellationToken));
        }
        catch (IOException) when (stranger is not null)
        {
            throw new IOException(
                $"The host key of {_settings.Host} is {stranger}, which is not in Sftp:HostKey. Nothing was sent or "
                    + "fetched. Confirm the key with the server's owner before changing the setting."
            );
        }
    }

    private async Task<Stream> OpenNewAsync(string name, CancellationToken cancellationToken)
    {
        try
        {
            return await _client.OpenAsync(In(name), FileMode.CreateNew, FileAccess.Write, cancellationToken);
        }
        catch (SftpException refused)
        {
            // An answer from the server, unlike a lost connection, proves that there is no file.
            throw new NotCreatedException($"{_settings.Host} refused to create a file in {_path}: {refused.Message}");
        }
    }

    private Task<bool> DoAsync(string what, Func<Task> request) => AskAsync(what, async () =>
        {
            await request();
            return true;
        });

    // The library's messages, such as "Failure", say neither where nor what.
    private async Task<T> AskAsync<T>(string what, Func<Task<T>> request)
    {
        try
        {
            return await request();
        }
        catch (Exception fault)
            when (fault
                    is SshException
                        or System.Net.Sockets.SocketException
                        or ObjectDisposedException
                        or InvalidOperationException
                        or TimeoutException
            )
        {
            throw new IOException($"Could not {what} on {_settings.Host}: {fault.Message}", fault);
        }
    }

    private string In(string name) => $"{_path.TrimEnd('/')}/{name}";
}
