using System.Text.Json;

namespace Portal.Sandbox;

/// <summary>
/// The sandbox's folder, held by one run at a time. A run's files are staged, then the state is saved, and only then
/// are the files moved out; so a run that is cut off is either finished by the next or leaves no trace.
/// </summary>
internal sealed class SandboxStorage : IDisposable
{
    private readonly SandboxFolders _folders;
    private readonly FileStream _lock;
    private readonly List<string> _taken = [];

    public SandboxStorage(SandboxFolders folders)
    {
        _folders = folders;
        Array.ForEach([folders.In, folders.Out, folders.Store], folder => Directory.CreateDirectory(folder));
        _lock = new FileStream(In("lock"), FileMode.Create, FileAccess.Write, FileShare.None);
        try
        {
            State = ReadState(In("books.json"));
        }
        catch (JsonException)
        {
            _lock.Dispose();
            throw new SandboxException($"{In("books.json")} is damaged. Start the sandbox again in an empty folder.");
        }

        Release();
        if (Directory.Exists(Staging(State.Runs + 1)))
        {
            Directory.Delete(Staging(State.Runs + 1), recursive: true);
        }
    }

    public SandboxState State { get; }

    /// <summary>The files that are waiting, in the order in which they came.</summary>
    public static List<FileInfo> Waiting(SandboxFolders folders)
    {
        if (!Directory.Exists(folders.In))
        {
            return [];
        }

        var finished = new DirectoryInfo(folders.In)
            .EnumerateFiles()
            .Where(file => !file.Name.StartsWith('.') && file.Extension != ".tmp");
        return [.. finished.OrderBy(file => file.LastWriteTimeUtc).ThenBy(file => file.Name, StringComparer.Ordinal)];
    }

    /// <summary>
    /// A file of this run. A name that was used earlier in the day gets a suffix, so that nothing is overwritten.
    /// </summary>
    public FileStream Create(string name)
    {
        var uses = State.FileNames.GetValueOrDefault(name) + 1;
        State.FileNames[name] = uses;
        var folder = Directory.CreateDirectory(Staging(State.Runs + 1)).FullName;
        return File.Create(Path.Combine(folder, uses == 1 ? name : $"{name}.{uses}"));
    }

    public void Take(FileInfo input) => _taken.Add(input.FullName);

    /// <summary>Completes the run, and gives the names of the files that it wrote.</summary>
    public List<string> Commit()
    {
        State.Runs++;
        File.WriteAllBytes(In("books.tmp"), JsonSerializer.SerializeToUtf8Bytes(State));
        File.Move(In("books.tmp"), In("books.json"), overwrite: true);
        foreach (var path in _taken)
        {
            File.Move(path, Unused(Directory.CreateDirectory(In("processed")).FullName, Path.GetFileName(path)));
        }

        _taken.Clear();
        return Release();
    }

    public void Dispose() => _lock.Dispose();

    /// <summary>
    /// The clock as last saved. It takes no lock, and so can be asked while a portal runs the sandbox.
    /// </summary>
    public static DateTime? PeekClock(string store) => ReadState(Path.Combine(store, "books.json")).Clock;

    private static string Unused(string folder, string name) =>
        Enumerable
            .Range(1, int.MaxValue)
            .Select(use => Path.Combine(folder, use == 1 ? name : $"{name}.{use}"))
            .First(path => !File.Exists(path));

    private string In(string name) => Path.Combine(_folders.Store, name);

    private string Staging(int run) => In($"run-{run}");

    private List<string> Release()
    {
        if (!Directory.Exists(Staging(State.Runs)))
        {
            return [];
        }

        var files = new DirectoryInfo(Staging(State.Runs)).GetFiles().OrderBy(file => file.LastWriteTimeUtc).ToList();
        files.ForEach(file => file.MoveTo(Unused(_folders.Out, file.Name)));
        Directory.Delete(Staging(State.Runs));
        return [.. files.Select(file => file.Name)];
    }

    private static SandboxState ReadState(string path)
    {
        if (!File.Exists(path))
        {
            return new SandboxState();
        }

        return JsonSerializer.Deserialize<SandboxState>(File.ReadAllBytes(path)) ?? throw new JsonException();
    }
}
