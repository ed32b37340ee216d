using System.CommandLine;
using Portal.Sandbox;
using Portal.Validation.Calendar;

namespace Portal.Commands;

/// <summary>The sandbox alone, on a folder.</summary>
internal static class SandboxCommands
{
    public static Command Create(Terminal terminal) =>
        new("sandbox", "Play NSCC on a folder")
        {
            Run(
                "cycle",
                "Run a cycle: take every file in DIR/in, and write to DIR/out",
                CommandLine.TimeOption("--at", "yyyy-MM-dd'T'HH:mm", "YYYY-MM-DDTHH:MM", "The Eastern time"),
                (clearingHouse, at) => clearingHouse.RunCycle(at),
                terminal
            ),
            Run(
                "end-of-day",
                "Age every transfer, and write the day's files to DIR/out",
                CommandLine.TimeOption("--date", "yyyy-MM-dd", "YYYY-MM-DD", "The business day"),
                (clearingHouse, date) => clearingHouse.EndDay(date.Day()),
                terminal
            ),
        };

    private static Command Run(
        string name,
        string description,
        Option<DateTime> time,
        Func<ClearingHouse, DateTime, List<string>> run,
        Terminal terminal
    )
    {
        var folder = new Option<string>("--dir")
        {
            Description = "The sandbox's folder, which may be empty",
            Required = true,
        };
        var command = new Command(name, description) { folder, time };
        command.SetAction(parsed =>
        {
            var setup = parsed.LoadSetup();
            var settings = setup.Settings;
            var clearingHouse = new ClearingHouse(
                SandboxFolders.Under(parsed.GetRequiredValue(folder)),
                setup.Layouts,
                setup.Rulebook,
                settings.Schedule,
                settings.Sandbox,
                settings.SysId,
                settings.AnswersSysId
            );
            run(clearingHouse, parsed.GetValue(time)).ForEach(terminal.Out.WriteLine);
        });
        return command;
    }
}
