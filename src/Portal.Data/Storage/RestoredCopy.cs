using Portal.Data.Access;
using Portal.Data.Settings;

namespace Portal.Data.Storage;

/// <summary>
/// A Live data folder that has been restored. The original may still be running, and the copy would take and delete
/// its output, so the transport stays off until an administrator says otherwise.
/// </summary>
internal sealed class RestoredCopy(Store store, PortalSettings settings)
{
    /// <summary>A file in the data folder. Whoever restores a database server's backup creates it by hand.</summary>
    public const string Marker = "restored";

    /// <summary>A restored sandbox has a transport of its own, but the original's webhook receivers.</summary>
    public const string SandboxMarker = "restored-sandbox";

    public const string Notice =
        "This is a restored copy, and sends and fetches nothing until an administrator turns its "
        + "transport on under Readiness. Its users, passwords and tokens are as they were at the backup.";

    public static bool Is(PortalSettings settings) => !settings.IsSandbox && File.Exists(settings.InData(Marker));

    public static bool HoldsWebhooks(PortalSettings settings) =>
        settings.Webhooks.Count > 0
        && (File.Exists(settings.InData(Marker)) || File.Exists(settings.InData(SandboxMarker)));

    public async Task TurnTransportOnAsync(Actor actor)
    {
        actor.Demand(Permission.Administer);
        if (Is(settings) || HoldsWebhooks(settings))
        {
            const string Detail = "Turned on the transport of a restored copy.";
            await store.WriteAsync(actor, WriteLock.Entry, work => work.AuditForAllFirmsAsync(Detail));
            File.Delete(settings.InData(Marker));
            File.Delete(settings.InData(SandboxMarker));
        }
    }
}
