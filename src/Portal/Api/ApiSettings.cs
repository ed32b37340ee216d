namespace Portal.Api;

internal sealed class ApiSettings
{
    /// <summary>For each token, on each node.</summary>
    public int RequestsPerMinute { get; set; } = 600;

    public int BodyKilobytes { get; set; } = 4096;
}
