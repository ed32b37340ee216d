using System.CommandLine;
using System.Runtime;
using Portal.Hosting;

namespace Portal.Commands;

internal static class ServeCommand
{
    public static Command Configure(Command command, Terminal terminal)
    {
        var urls = new Option<string>("--urls") { Description = $"Where to listen [default: {WebPortal.DefaultUrl}]" };
        command.Add(urls);
        command.SetAction(async (parsed, stop) =>
        {
            // The runtime notes which code a start compiles, and the next start compiles it ahead on another core.
            ProfileOptimization.SetProfileRoot(Setup.FolderOf(parsed.GetValue(CommandLine.Data)));
            ProfileOptimization.StartProfile("start.profile");
            var setup = parsed.LoadSetup();
            await using var portal = await WebPortal.StartAsync(setup, parsed.GetValue(urls), listening: app =>
            {
                terminal.Out.WriteLine($"ACATS Portal is running in {setup.Settings.Mode} mode at {string.Join(" and ", app.Urls)}");
                terminal.Out.Flush();
            });
            await portal.WaitForShutdownAsync(stop);
        });
        return command;
    }
}
