using System.CommandLine;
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
            var setup = parsed.LoadSetup();
            await using var portal = await WebPortal.StartAsync(setup, parsed.GetValue(urls));
            await terminal.Out.WriteLineAsync($"ACATS Portal is running in {setup.Settings.Mode} mode at {string.Join(" and ", portal.Urls)}");
            await terminal.Out.FlushAsync(stop);
            await portal.WaitForShutdownAsync(stop);
        });
        return command;
    }
}
