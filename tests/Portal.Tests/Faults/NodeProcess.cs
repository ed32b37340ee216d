using System.Diagnostics;

namespace Portal.Tests.Faults;

/// <summary>A running <see cref="NodeProgram"/>.</summary>
internal sealed class NodeProcess : IDisposable
{
    private const int KilledBySignal = 128 + 9;

    private readonly Process _process;

    public NodeProcess(PortalFixture portal, string[] settings, Action<string> complained)
    {
        _process = Process.Start(
            new ProcessStartInfo(
                "dotnet",
                [
                    typeof(NodeProgram).Assembly.Location,
                    portal.Folder.Path,
                    .. Node.SettingsOf(portal),
                    .. settings,
                    "Outbox:Lease=00:00:01",
                ]
            )
            {
                RedirectStandardInput = true,
                RedirectStandardError = true,

                // It lives for seconds, so optimizing is wasted; and a killed runtime would leave its diagnostic pipes
                // behind.
                Environment =
                {
                    ["DOTNET_TieredPGO"] = "0",
                    ["DOTNET_TC_BackgroundWorkerTimeoutMs"] = "0",
                    ["DOTNET_TC_CallCounting"] = "0",
                    ["DOTNET_EnableWriteXorExecute"] = "0",
                    ["DOTNET_EnableDiagnostics"] = "0",
                },
            }
        );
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
