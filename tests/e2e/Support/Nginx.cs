using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Portal.E2e.Support;

internal sealed class Nginx(Process process) : IDisposable
{
    private static readonly string[] TemporaryKinds = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <param name="servers">What stands inside the <c>http</c> block.</param>
    public static async Task<Nginx> StartAsync(TempFolder folder, string servers)
    {
        var temporary = string.Concat(TemporaryKinds.Select(kind => $"{kind}_temp_path {folder[kind]};\n"));
        var text =
            $"daemon off; master_process off; pid {folder["nginx.pid"]}; events {{}}\n"
            + $"http {{ access_log off;\n{temporary}{servers}}}";
        var nginx = new Nginx(
            Process.Start("/usr/sbin/nginx", ["-e", "stderr", "-c", folder.Write("nginx.conf", text)])
        );
        await Eventually.TrueAsync(() => File.Exists(folder["nginx.pid"]), "nginx");
        return nginx;
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
