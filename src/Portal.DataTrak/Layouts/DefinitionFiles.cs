namespace Portal.DataTrak.Layouts;

/// <summary>The texts of layout or kind files, by name without the extension.</summary>
internal static class DefinitionFiles
{
    public static Dictionary<string, string> Ours(string extension)
    {
        var assembly = typeof(DefinitionFiles).Assembly;
        return assembly
            .GetManifestResourceNames()
            .Where(name => name.EndsWith(extension, StringComparison.Ordinal))
            .ToDictionary(
                name => name[..^extension.Length],
                name =>
                {
                    using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
                    return reader.ReadToEnd();
                }
            );
    }

    public static Dictionary<string, string> InFolder(string? folder, string extension) =>
        (Directory.Exists(folder) ? Directory.GetFiles(folder, "*" + extension) : []).ToDictionary(
            path => Path.GetFileNameWithoutExtension(path),
            File.ReadAllText
        );
}
