using System.CommandLine;
using Portal.Data.Storage;
using Portal.DataTrak.Layouts;
using Portal.Validation.Calendar;

namespace Portal.Commands;

/// <summary>Gives back their meaning to records that version 0.2.0 stored before a layout was overridden.</summary>
internal static class EarlierLayoutsCommand
{
    public static Command Create(Terminal terminal)
    {
        var through = CommandLine.TimeOption(
            "--through",
            "yyyy-MM-dd",
            "YYYY-MM-DD",
            "The last business day on which those layouts were in force"
        );
        var folder = new Option<string>("--layouts")
        {
            Description = "A folder with the layout files that you had then [default: none of your own]",
            HelpName = "DIR",
        };
        const string Description = "Say which layouts were in force for the records that version 0.2.0 or 0.1.0 stored";
        var command = new Command("earlier-layouts", Description) { through, folder };
        command.SetAction(async parsed =>
        {
            var setup = parsed.LoadSetup();
            UpkeepCommands.RequireDatabase(setup.Settings);
            var path = parsed.GetValue(folder);
            if (path is not null && !Directory.Exists(path))
            {
                throw new RefusedException($"There is no folder {path}. Nothing was changed.");
            }

            var layouts = LayoutSet.Load(path);
            var day = parsed.GetRequiredValue(through).Day();
            await using var services = await UpkeepCommands.OpenAsync(setup);
            var count = await services.GetRequiredService<LayoutHistory>().AssumeAsync(Actor.System(), layouts, day);
            var which = path is null ? "the portal's own layouts" : $"the layouts in {path}";
            await terminal.Out.WriteLineAsync(
                $"{MessageText.Number(count)} records and files, up to {MessageText.Date(day)}, are read by {which}."
            );
        });
        return command;
    }
}
