using System.Diagnostics;
using Portal.Files.Transports;
using Portal.Tests.Transports;

namespace Portal.Tests.Faults;

/// <param name="Sftp">The server in front of the outbox and the inbox; null to use them as folders.</param>
internal sealed record NodeKind(bool HostsWeb, Sshd Sftp);

/// <summary>A running <see cref="NodeProgram"/>.</summary>
internal sealed class NodeProcess : IDisposable
{
    private const int KilledBySignal = 128 + 9;

    private readonly Process _process;

    public NodeProcess(PortalFixture portal, string[] settings, NodeKind kind, Action<string> complained)
    {
        string[] arguments =
        [
            typeof(NodeProgram).Assembly.Location,
            kind.HostsWeb ? "web" : "plain",
            portal.Folder.Path,
            .. Node.SettingsOf(portal),
            .. settings,
            "Outbox:Lease=00:00:01",
            "Inbox:Every=00:00:00.1",
        ];
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardError = true,

            // It lives for seconds, so optimizing is wasted; and a killed runtime would leave its diagnostic pipes
            // behind.
            Environment =
            {
                ["DOTNET_TC_CallCounting"] = "0",
                ["DOTNET_EnableWriteXorExecute"] = "0",
                ["DOTNET_EnableDiagnostics"] = "0",
            },
        };
        if (kind.Sftp is { } server)
        {
            var sftp = new SftpSettings { Every = TimeSpan.FromMilliseconds(200) };
            server.Configure(sftp);
            sftp.Outbox = portal.Settings.OutboxFolder;
            sftp.Inbox = portal.Settings.InboxFolder;
            foreach (var setting in typeof(SftpSettings).GetProperties().Where(property => property.CanWrite))
            {
                start.Environment[NodeProgram.SftpVariables + setting.Name] = setting.GetValue(sftp)?.ToString();
            }
        }

        _process = Process.Start(start);
        _process.ErrorDataReceived += (_, line) => complained(line.Data);
        _process.BeginErrorReadLine();
    }

    public bool HasExited => _process.HasExited;

    public bool WasKilled => _process.ExitCode == (OperatingSystem.IsWindows() ? -1 : KilledBySignal);

    public void Tell(string line)
    {
        try
        {
            _process.StandardInput.WriteLine(line);
        }
        catch (IOException)
        {
            // It has just died, and its successor is told again.
        }
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
