using System.Diagnostics;
using Portal.Ui;

namespace Portal.E2e;

public class PackageTests
{
    [Fact]
    public async Task It_packs_as_a_tool_that_installs_and_serves_outside_the_checkout()
    {
        using var elsewhere = new TempFolder();
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;
        await DotnetAsync(
            Repository.Root,
            "pack",
            "src/Portal",
            "--no-build",
            "--configuration",
            configuration,
            "--output",
            elsewhere["package"]
        );
        await DotnetAsync(
            elsewhere.Path,
            "tool",
            "install",
            "AcatsPortal",
            "--tool-path",
            "tool",
            "--source",
            elsewhere["package"]
        );

        var installed = Directory
            .GetFiles(elsewhere["tool"], "*", SearchOption.AllDirectories)
            .Select(Path.GetFileName)
            .ToList();
        Assert.Contains("THIRD-PARTY-NOTICES", installed);
        Assert.DoesNotContain(installed, name => name.Contains("NativeInterop") || name.Contains("msalruntime"));

        using var portal = Process.Start(
            new ProcessStartInfo(elsewhere["tool/acats-portal"], ["--urls", "http://127.0.0.1:0"])
            {
                WorkingDirectory = elsewhere.Path,
                RedirectStandardOutput = true,
            }
        );
        try
        {
            var url = (await portal.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2))).Split(' ')[^1];
            await using var site = new Site();
            var page = await site.SignInAsync("Operator", url: url);
            await page.KeySampleAsync(Catalog.FullTransfer);

            Assert.True((await (await page.APIRequest.GetAsync("/css/theme.css")).BodyAsync()).Length > 1000);
            Assert.True(File.Exists(elsewhere["data/portal.db"]));
        }
        finally
        {
            portal.Kill();
            await portal.WaitForExitAsync();
        }
    }

    private static async Task DotnetAsync(string folder, params string[] arguments)
    {
        using var dotnet = Process.Start(
            new ProcessStartInfo("dotnet", arguments)
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                Environment = { ["MSBUILDDISABLENODEREUSE"] = "1" },
            }
        );
        var output = await dotnet.StandardOutput.ReadToEndAsync();
        await dotnet.WaitForExitAsync();
        Assert.True(dotnet.ExitCode == 0, output);
    }
}
