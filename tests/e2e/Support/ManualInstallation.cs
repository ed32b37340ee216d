using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Portal.E2e.Support;

/// <summary>
/// Runs the code blocks of docs/going-live.md's steps, changing only the folder, the host name and the ports.
/// </summary>
internal sealed partial class ManualInstallation : IDisposable
{
    private readonly List<Process> _servers = [];
    private readonly int _port = Nginx.FreePort();

    private Nginx _nginx;

    public string Url => $"https://127.0.0.1:{_port}";

    public static async Task<ManualInstallation> StartAsync(TempFolder folder, string password)
    {
        var installation = new ManualInstallation();
        try
        {
            await installation.FollowAsync(folder, password);
            return installation;
        }
        catch
        {
            installation.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        _nginx?.Dispose();
        foreach (var server in _servers)
        {
            server.Kill(entireProcessTree: true);
            server.WaitForExit();
            server.Dispose();
        }
    }

    [GeneratedRegex(@"^   ```(?<language>\w+)\n(?<code>.*?)^   ```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    private async Task FollowAsync(TempFolder folder, string password)
    {
        var manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "going-live.md"))
            .Split("\n## ")[1]
            .Replace("/srv/acats-portal", folder["srv"])
            .Replace("portal.example", "127.0.0.1")
            .Replace(":5080", $":{Nginx.FreePort()}")
            .Replace("listen 443", $"listen 127.0.0.1:{_port}");
        var blocks = Block()
            .Matches(manual)
            .ToLookup(block => block.Groups["language"].Value, block => block.Groups["code"].Value);
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;
        var program = Path.Combine(Repository.Root, "src", "Portal", "bin", configuration, "net10.0", "Portal.dll");
        var script =
            $"set -euo pipefail\nacats-portal() {{ dotnet '{program}' \"$@\"; }}\n{string.Concat(blocks["sh"])}";

        // The here-document of the settings starts at the margin once the manual is rendered.
        var shell = Start("bash", folder.Write("steps.sh", script.Replace("\n   ", "\n")));
        await shell.StandardInput.WriteLineAsync(password);
        var said = "";
        while (!said.Contains("ACATS Portal is running in Live mode"))
        {
            said += await shell.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2))
                ?? throw new IOException(said);
        }

        _nginx = await Nginx.StartAsync(folder, blocks["nginx"].Single());
    }

    private Process Start(string program, params string[] arguments)
    {
        _servers.Add(
            Process.Start(
                new ProcessStartInfo(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true }
            )
        );
        return _servers[^1];
    }
}
