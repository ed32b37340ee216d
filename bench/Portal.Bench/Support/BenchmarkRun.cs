using System.Runtime.InteropServices;

namespace Portal.Bench.Support;

/// <summary>One run: its sizes, its scratch folder and its table.</summary>
internal sealed class BenchmarkRun(double scale) : IDisposable
{
    private readonly string _scratch = Directory.CreateTempSubdirectory("acats-portal-bench-").FullName;
    private readonly List<string[]> _table =
    [
        ["What", "Measured", "Beside", "Target", "Result"],
    ];

    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    /// <summary>A figure counts only if the work behind it was done.</summary>
    public static void Check(bool holds, string what)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"It is not so that {what}.");
        }
    }

    public int Size(int full) => Math.Max(2, (int)(full * scale));

    public string Scratch(string name) => Path.Combine(_scratch, name);

    public void Report(string what, string measured, string beside, string target, bool isMet)
    {
        var verdict = isMet ? "met" : "missed";
        _table.Add([what, measured, beside, target, scale == 1 ? verdict : "trial"]);
        Console.Error.WriteLine("  " + string.Join(" | ", _table[^1]));
    }

    public void Print(TextWriter output)
    {
        output.WriteLine(
            $"{RuntimeInformation.OSDescription}, {Environment.ProcessorCount} cores, "
                + $"{RuntimeInformation.FrameworkDescription}"
        );
        output.WriteLine();
        var widths = _table[0].Select((_, column) => _table.Max(row => row[column].Length)).ToArray();
        foreach (
            var row in _table.Skip(1).Prepend([.. widths.Select(width => new string('-', width))]).Prepend(_table[0])
        )
        {
            output.WriteLine($"| {string.Join(" | ", row.Zip(widths, (cell, width) => cell.PadRight(width)))} |");
        }
    }

    public void Dispose() => Directory.Delete(_scratch, recursive: true);

    private static string FindRepository(string folder) =>
        File.Exists(Path.Combine(folder, "Portal.sln")) ? folder : FindRepository(Path.GetDirectoryName(folder)!);
}
