using System.Collections.Concurrent;
using System.Diagnostics;

namespace Portal.Testing;

internal interface IRunningPortal
{
    string Url { get; }

    /// <summary>All that it has logged.</summary>
    string Output { get; }

    Task StopAsync();
}

/// <summary>The real program, run as its users run it.</summary>
internal sealed class PortalProcess : IRunningPortal, IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _output = [];
    private readonly TaskCompletionSource<string> _address = new();

    private PortalProcess(IEnumerable<string> arguments, IEnumerable<(string Name, string Value)> environment)
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;
        var program = Path.Combine(Repository.Root, "src", "Portal", "bin", configuration, "net10.0", "Portal.dll");
        var start = new ProcessStartInfo("dotnet", arguments.Prepend(program))
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        _process = new Process { StartInfo = start };
        _process.OutputDataReceived += Heard;
        _process.ErrorDataReceived += Heard;
        _process.Start();
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public string Url => _address.Task.Result;

    public string Output => string.Join('\n', _output);

    /// <param name="settings">Each as <c>Database:Engine=PostgreSql</c>.</param>
    public static async Task<PortalProcess> ServeAsync(
        string data,
        string url = "http://127.0.0.1:0",
        params string[] settings
    )
    {
        var portal = new PortalProcess(
            ["serve", "--data", data, "--urls", url],
            settings
                .Select(setting => setting.Split('=', 2))
                .Select(pair => ("Portal__" + pair[0].Replace(":", "__"), pair[1]))
        );
        await Task.WhenAny(portal._address.Task, portal._process.WaitForExitAsync()).WaitAsync(TimeSpan.FromMinutes(2));
        Assert.True(portal._address.Task.IsCompleted, portal.Output);
        return portal;
    }

    public static async Task<(int Exit, string Output)> RunAsync(
        IEnumerable<string> arguments,
        params (string Name, string Value)[] environment
    )
    {
        using var program = new PortalProcess(arguments, environment);
        await program._process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
        return (program._process.ExitCode, program.Output);
    }

    public Task StopAsync() => Task.Run(Dispose);

    /// <summary>Kills it without warning, as a power cut would.</summary>
    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    private void Heard(object sender, DataReceivedEventArgs line)
    {
        _output.Enqueue(line.Data ?? "");
        if (line.Data?.StartsWith("ACATS Portal is running", StringComparison.Ordinal) == true)
        {
            _address.TrySetResult(line.Data.Split(' ')[^1]);
        }
    }
}
