using System.Data.Common;
using System.Security.Cryptography;
using System.Text;

namespace Portal.Hosting;

/// <summary>A browser sends a host's cookies to all of its ports, so each installation has names of its own.</summary>
internal static class CookieNames
{
    private static readonly string[] DatabaseKeys = ["Database", "Initial Catalog", "Data Source"];

    public static string CookieName(this PortalSettings settings, string purpose)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(DatabaseOf(settings)));
        return $"acats-portal-{settings.Mode}-{settings.Region}-{Convert.ToHexStringLower(hash, 0, 4)}-{purpose}";
    }

    // The nodes of one installation share their database, though not their data folder.
    private static string DatabaseOf(PortalSettings settings)
    {
        var connection = new DbConnectionStringBuilder { ConnectionString = settings.Database.ConnectionString };
        var key = DatabaseKeys.FirstOrDefault(connection.ContainsKey);
        return key is null ? settings.DataFolder : $"{connection[key]}";
    }
}
