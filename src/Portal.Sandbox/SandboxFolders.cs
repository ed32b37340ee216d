namespace Portal.Sandbox;

/// <param name="Store">Where the sandbox keeps its state, and the files that it has taken.</param>
internal sealed record SandboxFolders(string In, string Out, string Store)
{
    public static SandboxFolders Under(string folder) =>
        new(Path.Combine(folder, "in"), Path.Combine(folder, "out"), folder);
}
