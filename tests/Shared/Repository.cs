namespace Portal.Testing;

internal static class Repository
{
    public static string Root { get; } = Find(AppContext.BaseDirectory);

    public static string Sample(string name) => Path.Combine(Root, "samples", name);

    /// <summary>A file that is named for what is odd about it, such as <c>sheets/total-row.csv</c>.</summary>
    public static string Case(string name) => Path.Combine(Root, "tests", "Cases", name);

    private static string Find(string folder) =>
        File.Exists(Path.Combine(folder, "Portal.sln")) ? folder : Find(Path.GetDirectoryName(folder));
}

internal sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("acats-portal-").FullName;

    public string this[string name] => System.IO.Path.Combine(Path, name);

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(this[name]));
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}

internal static class Eventually
{
    /// <summary>
    /// Waits for something that happens in the background. The limit only ends a test that would hang.
    /// </summary>
    public static async Task TrueAsync(Func<Task<bool>> condition, string what)
    {
        for (var limit = DateTime.UtcNow.AddSeconds(90); !await condition(); await Task.Delay(50))
        {
            Assert.True(DateTime.UtcNow < limit, $"Never happened: {what}");
        }
    }

    public static Task TrueAsync(Func<bool> condition, string what) =>
        TrueAsync(() => Task.FromResult(condition()), what);
}
