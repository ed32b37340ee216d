namespace Portal.Sandbox;

/// <summary>A fictitious file of each kind that the File Viewer reads.</summary>
internal static class ViewerSamples
{
    private const string Folder = "viewer/";

    /// <summary>
    /// Each is named for the id of its kind, with anything after the first point to tell several apart.
    /// </summary>
    public static IReadOnlyList<string> Names { get; } =
    [
        .. typeof(ViewerSamples)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
            .Select(name => name[Folder.Length..])
            .Order(StringComparer.Ordinal),
    ];

    public static string KindOf(string name) => name.Split('.')[0];

    public static Stream Open(string name) => typeof(ViewerSamples).Assembly.GetManifestResourceStream(Folder + name)!;
}
