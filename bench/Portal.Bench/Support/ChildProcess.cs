using System.Collections.Concurrent;

namespace Portal.Bench.Support;

/// <summary>A process that the benchmark started, and that ends with it.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _errors = [];

    public ChildProcess(string program, params string[] arguments)
    {
        _process = Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        _process.ErrorDataReceived += (_, line) => _errors.Enqueue(line.Data ?? "");
        _process.BeginErrorReadLine();
    }

    public string Errors => string.Join('\n', _errors).Trim();

    public static async Task RunAsync(string program, params string[] arguments)
    {
        using var child = new ChildProcess(program, arguments);
        var output = await child._process.StandardOutput.ReadToEndAsync();
        await child._process.WaitForExitAsync();
        BenchmarkRun.Check(
            child._process.ExitCode == 0,
            $"{program} {arguments[0]} succeeded: {output} {child.Errors}"
        );
    }

    public async Task<string> ReadLineAsync()
    {
        if (await _process.StandardOutput.ReadLineAsync() is { } line)
        {
            return line;
        }

        await _process.WaitForExitAsync();
        throw new InvalidOperationException($"The process ended without an answer: {Errors}");
    }

    public async Task<string> AskAsync()
    {
        await _process.StandardInput.WriteLineAsync();
        return await ReadLineAsync();
    }

    /// <summary>As a service manager would, so that it shuts down in order.</summary>
    public async Task StopAsync()
    {
        await RunAsync("sh", "-c", $"kill {_process.Id}");
        await _process.WaitForExitAsync();
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }
}
