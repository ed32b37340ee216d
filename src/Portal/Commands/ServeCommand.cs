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
        command.SetAction(
            async (parsed, cancellationToken) =>
            {
                CompileAhead(Setup.FolderOf(parsed.GetValue(CommandLine.Data)));
                var setup = parsed.LoadSetup();
                await using var portal = await WebPortal.StartAsync(setup, parsed.GetValue(urls), listening: app =>
                {
                    terminal.Out.WriteLine(
                        $"ACATS Portal is running in {setup.Settings.Mode} mode at {string.Join(" and ", app.Urls)}"
                    );
                    terminal.Out.Flush();
                    var startup = app.Services.GetRequiredService<StartupBarrier>();
                    app.Lifetime.ApplicationStopping.Register(() =>
                        terminal.Error.Write(
                            startup.IsFinished ? "" : $"Stopping as soon as the start is finished.{Environment.NewLine}"
                        )
                    );
                });
                await portal.WaitForShutdownAsync(cancellationToken);
            }
        );
        return command;
    }

    // The runtime notes which code a start compiles, and the next start compiles it ahead on another core.
    private static void CompileAhead(string dataFolder)
    {
        // An empty folder stays so if the start fails, because "restore" takes no other.
        if (!Directory.Exists(dataFolder) || Directory.EnumerateFileSystemEntries(dataFolder).Any())
        {
            ProfileOptimization.SetProfileRoot(dataFolder);
            ProfileOptimization.StartProfile("start.profile");
        }
    }
}
