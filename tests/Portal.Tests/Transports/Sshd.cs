using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Portal.Files.Transports;

namespace Portal.Tests.Transports;

/// <summary>A real OpenSSH server on loopback with new keys, reached through a relay.</summary>
internal sealed class Sshd : IDisposable
{
    // Root may read and write anywhere, so a server started by root gives that right up.
    private static readonly string Confined = Environment.IsPrivilegedProcess
        ? "mkdir -p /run/sshd; exec setpriv --bounding-set=-dac_override,-dac_read_search"
        : "exec";

    private Process _server;

    public TempFolder Folder { get; } = new();

    public Relay Network { get; } = new();

    public string[] Outbox => [.. Directory.GetFiles(Folder["in"]).Order(StringComparer.Ordinal)];

    public string[] Visible => [.. Outbox.Where(path => !Path.GetFileName(path).StartsWith('.'))];

    public string[] Inbox => Directory.GetFiles(Folder["out"]);

    public static async Task<Sshd> StartAsync(string options = "", int? diskKilobytes = null)
    {
        var sshd = new Sshd();
        Directory.CreateDirectory(sshd.Folder["in"]);
        Directory.CreateDirectory(sshd.Folder["out"]);
        sshd.NewKey("host");
        sshd.NewKey("client", "a passphrase");
        await sshd.RestartAsync(options, diskKilobytes);
        return sshd;
    }

    /// <summary>Gives its fingerprint.</summary>
    public string NewKey(string name, string passphrase = "")
    {
        File.Delete(Folder[name]);
        Run("ssh-keygen", "-q", "-t", "ed25519", "-a", "1", "-N", passphrase, "-f", name);
        Chmod("644", name + ".pub");
        return Fingerprint(name);
    }

    public void Chmod(string mode, params string[] names) => Run("chmod", [mode, .. names]);

    public void Configure(SftpSettings settings)
    {
        settings.Host = "127.0.0.1";
        settings.Port = Network.Port;
        settings.User = Environment.UserName;
        settings.KeyFile = Folder["client"];
        settings.KeyPassphrase = "a passphrase";
        settings.HostKey = Fingerprint("host");
        settings.Outbox = Folder["in"];
        settings.Inbox = Folder["out"];
    }

    /// <param name="options">For its SFTP subsystem.</param>
    /// <param name="diskKilobytes">The size at which a write fails, as on a full disk.</param>
    public async Task RestartAsync(string options = "", int? diskKilobytes = null)
    {
        Stop();
        using (var free = new TcpListener(IPAddress.Loopback, 0))
        {
            free.Start();
            Network.Server = new DnsEndPoint("127.0.0.1", ((IPEndPoint)free.LocalEndpoint).Port);
        }

        Folder.Write(
            "config",
            $"""
            ListenAddress 127.0.0.1:{Network.Server.Port}
            HostKey {Folder["host"]}
            AuthorizedKeysFile {Folder["client.pub"]}
            AuthenticationMethods publickey
            StrictModes no
            PidFile none
            DisableForwarding yes
            Subsystem sftp internal-sftp
            ForceCommand internal-sftp {options}
            """
        );
        Chmod("644", "config");
        var limit = diskKilobytes is { } most ? $"trap '' XFSZ; ulimit -f {most * 2};" : "";
        _server = Process.Start(
            new ProcessStartInfo("/bin/sh", ["-c", $"{limit} {Confined} /usr/sbin/sshd -D -e -f config"])
            {
                WorkingDirectory = Folder.Path,
                RedirectStandardError = true,
            }
        );
        var said = "";
        while (!said.Contains("Server listening", StringComparison.Ordinal))
        {
            said += await _server.StandardError.ReadLineAsync()
                ?? throw new InvalidOperationException($"sshd did not start: {said}");
        }
    }

    public void Dispose()
    {
        Network.Dispose();
        Stop();
        Chmod("777", "in", "out");
        Folder.Dispose();
    }

    private string Fingerprint(string name) => Run("ssh-keygen", "-l", "-f", name + ".pub").Split(' ')[1];

    private void Stop()
    {
        _server?.Kill(entireProcessTree: true);
        _server?.WaitForExit();
        _server?.Dispose();
    }

    private string Run(string program, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { WorkingDirectory = Folder.Path, RedirectStandardOutput = true }
        );
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output;
    }
}
