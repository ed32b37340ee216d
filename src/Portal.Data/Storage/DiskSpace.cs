using Microsoft.Data.Sqlite;
using Portal.Data.Settings;

namespace Portal.Data.Storage;

/// <summary>The room that is left on the disk of the embedded database, or else of the data folder.</summary>
internal sealed record DiskSpace(long FreeMegabytes, bool IsLow)
{
    // Less than one large save needs.
    private const int FullBelowMegabytes = 4;

    public bool IsFull => FreeMegabytes < FullBelowMegabytes;

    public string Warning =>
        IsFull
            ? "The portal's disk is full, so saving and taking in output may fail. Make room on it."
            : $"The portal's disk has only {MessageText.Number(FreeMegabytes)} MB free. Make room before it is full.";

    /// <summary>Null where the system does not say, as for some network shares.</summary>
    public static DiskSpace? Of(PortalSettings settings) => Of(FolderOf(settings), settings.Disk.WarnBelowMegabytes);

    /// <summary>To follow an engine's complaint, which seldom names a full disk. Otherwise blank.</summary>
    public static string NoteIfFull(PortalSettings settings) =>
        Of(settings) is { IsFull: true } full ? $" {full.Warning}" : "";

    public static DiskSpace? Of(string folder, int warnBelowMegabytes = 0)
    {
        try
        {
            var megabytes = new DriveInfo(folder).AvailableFreeSpace / (1024 * 1024);
            return new DiskSpace(megabytes, megabytes < Math.Max(warnBelowMegabytes, FullBelowMegabytes));
        }
        catch (Exception unknown) when (unknown is IOException or ArgumentException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static string FolderOf(PortalSettings settings)
    {
        if (settings.Database is not { Engine: Engine.Sqlite, ConnectionString: { } connection })
        {
            return settings.DataFolder;
        }

        var file = new SqliteConnectionStringBuilder(connection).DataSource;
        return Path.GetDirectoryName(Path.GetFullPath(file)) ?? settings.DataFolder;
    }
}
