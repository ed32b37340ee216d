using System.Text.RegularExpressions;
using Portal.Ui;

namespace Portal.E2e;

public class DeploymentTests
{
    [Fact]
    public async Task Two_portals_on_one_host_leave_each_others_sign_in_alone()
    {
        await using Site one = await Site.StartAsync(),
            other = await Site.StartAsync();
        var first = await one.NewPageAsync();
        var second = await first.Context.NewPageAsync();

        await first.GotoAsync("/");
        await second.GotoAsync(other.Portal.Url);
        await first.PressAsync("Operator firm 0123");
        await first.ExpectPageAsync("Home");
        await second.PressAsync("Supervisor firm 0123");
        await second.ExpectPageAsync("Home");

        await first.OpenAsync("/summary", "Summary");
        await second.OpenAsync($"{other.Portal.Url}/review", "Review");
    }

    [Fact]
    public async Task Two_nodes_behind_the_manuals_nginx_serve_pages_and_either_serves_a_download()
    {
        string[] settings = ["Sandbox:History=false", .. Databases.NewSettings("PostgreSql")];
        await using var site = await Site.StartAsync(settings);
        await site.SignInAsync("Inquiry");
        var second = await HostedPortal.StartAsync(site.Data.Path, "http://127.0.0.1:0", settings);
        var nodes = new[] { site.Portal, second }.Select(node => new Uri(node.Url).Authority).ToArray();
        using var folder = new TempFolder();
        var port = Nginx.FreePort();
        using var nginx = await Nginx.StartAsync(folder, ServerFor(nodes, port));
        var page = await site.SignInAsync("Operator", url: $"http://127.0.0.1:{port}");

        await page.KeySampleAsync(Catalog.FullTransfer);
        await page.SendAllAsync();
        await page.SeesAsync("Accepted");
        await page.OpenAsync("/inquiry/position");
        foreach (var _ in nodes)
        {
            var download = await page.RunAndWaitForDownloadAsync(() => page.PressAsync("Export CSV"));
            Assert.Contains("SAMPLE CUSTOMER ONE", await File.ReadAllTextAsync(await download.PathAsync()));
            Assert.Equal(404, (await page.APIRequest.GetAsync(download.Url)).Status);
            Assert.Equal(404, (await page.APIRequest.GetAsync(download.Url)).Status);
        }

        await page.Context.CloseAsync();
        Assert.DoesNotContain("Exception", second.Output);
        await second.StopAsync();
    }

    // The pages go by the manual's sticky upstream. The downloads go to each node in turn.
    private static string ServerFor(string[] nodes, int port)
    {
        var manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "transports.md"));
        var sticky = Regex
            .Match(manual, "upstream portal {.*?}", RegexOptions.Singleline)
            .Value.Replace("node-1.example:5080", nodes[0])
            .Replace("node-2.example:5080", nodes[1]);
        return $$"""
            {{sticky}}
            upstream each { server {{nodes[0]}}; server {{nodes[1]}}; }
            server {
              listen 127.0.0.1:{{port}};
              proxy_http_version 1.1;
              proxy_set_header Upgrade $http_upgrade;
              proxy_set_header Connection $http_connection;
              proxy_set_header Host $http_host;
              location / { proxy_pass http://portal; }
              location /download/ { proxy_pass http://each; }
            }
            """;
    }
}
