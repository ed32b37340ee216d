using Portal.Sandbox;

namespace Portal.Hosting;

/// <summary>The settings that only the program itself needs, besides those of its operations.</summary>
internal sealed class HostSettings : PortalSettings
{
    public Api.ApiSettings Api { get; } = new();

    public SandboxSettings Sandbox { get; } = new();
}
