using System.CommandLine;
using Portal.Data.Audit;
using Portal.Data.Storage;
using Portal.Hosting;
using Portal.Validation;

namespace Portal.Commands;

/// <summary>What whoever runs an installation does from its console.</summary>
internal static class UpkeepCommands
{
    public static IEnumerable<Command> Create(Terminal terminal) =>
        [CreateAdministrator(terminal), VerifyAudit(terminal), Backup(terminal), Restore(terminal)];

    private static Command CreateAdministrator(Terminal terminal)
    {
        var name = new Argument<string>("NAME");
        var command = new Command("create-admin", "Create an administrator, with the password from standard input")
        {
            name,
        };
        command.SetAction(async parsed =>
        {
            var setup = parsed.LoadSetup();
            await using var services = await OpenAsync(setup);
            await services
                .GetRequiredService<Users>()
                .CreateAsync(
                    Actor.System(),
                    new UserChange(
                        parsed.GetRequiredValue(name),
                        Role.Administrator,
                        [],
                        Password: ReadPassword(terminal)
                    )
                );
            await terminal.Out.WriteLineAsync(
                $"Created the administrator {parsed.GetValue(name)}. {setup.Whereabouts}"
            );
        });
        return command;
    }

    private static Command VerifyAudit(Terminal terminal)
    {
        var expected = new Option<string>("--expect")
        {
            Description = "The last hash that an earlier run printed",
            HelpName = "HASH",
        };
        var command = new Command("verify-audit", "Check the audit trail's hash chain, and name the first broken entry")
        {
            expected,
        };
        command.SetAction(async parsed =>
        {
            var setup = parsed.LoadSetup();
            RequireDatabase(setup.Settings);
            await using var services = Compose(setup, customize: null);
            await services.GetRequiredService<Installation>().UnlockAsync();
            var encryptor = services.GetRequiredService<Encryptor>();
            var verification = await services
                .GetRequiredService<Store>()
                .ReadAsync(db => AuditChain.VerifyAsync(db, encryptor, parsed.GetValue(expected)?.Trim()));
            if (verification.Fault is not null)
            {
                throw new RefusedException(verification.Fault);
            }

            await terminal.Out.WriteLineAsync($"The audit trail is whole, up to entry {verification.Sound}.");
            if (verification.Sound > 0)
            {
                await terminal.Out.WriteLineAsync(
                    $"Keep its last hash elsewhere, and give it to the next run: --expect {verification.Hash}"
                );
            }
        });
        return command;
    }

    private static Command Backup(Terminal terminal)
    {
        var file = new Argument<string>("FILE");
        var command = new Command("backup", "Write the embedded database, its keys and the settings to a new zip")
        {
            file,
        };
        command.SetAction(parsed =>
        {
            var settings = parsed.LoadSetup().Settings;
            var path = parsed.GetRequiredValue(file);
            if (File.Exists(path))
            {
                throw new RefusedException($"{path} exists already.");
            }

            Backups.Write(settings, Setup.FileName, settings.Keys.Certificate, path);
            var advice = settings.Keys.Certificate is null
                ? "It holds the keys: guard it as you do the database."
                : "It opens only with the keys' certificate, which is not in it.";
            terminal.Out.WriteLine($"Wrote {path}. {advice}");
        });
        return command;
    }

    private static Command Restore(Terminal terminal)
    {
        var file = new Argument<string>("FILE");
        var command = new Command("restore", "Unpack a backup into a new data folder") { file };
        command.SetAction(async parsed =>
        {
            var folder = Setup.FolderOf(parsed.GetValue(CommandLine.Data));
            var held = await Backups.RestoreAsync(parsed.GetRequiredValue(file), folder);
            await terminal.Out.WriteLineAsync(
                $"Restored into {folder}. Undelivered batches held for a supervisor: {held}. "
                    + "Items that it shows as pending may have been sent since the backup."
            );
            if (File.Exists(Path.Combine(folder, RestoredCopy.Marker)))
            {
                await terminal.Out.WriteLineAsync(RestoredCopy.Notice);
            }
        });
        return command;
    }

    /// <exception cref="RefusedException">Opening it would make a new, empty one.</exception>
    public static void RequireDatabase(PortalSettings settings)
    {
        if (settings.Database.ConnectionString is null && !File.Exists(settings.InData(PortalDbFactory.SqliteFile)))
        {
            throw new RefusedException($"There is no database in {settings.DataFolder}.");
        }
    }

    public static async Task<ServiceProvider> OpenAsync(Setup setup, Action<IServiceCollection>? customize = null)
    {
        var services = Compose(setup, customize);
        await services.GetRequiredService<Installation>().OpenAsync();
        return services;
    }

    private static ServiceProvider Compose(Setup setup, Action<IServiceCollection>? customize)
    {
        SetupException.ThrowIfAny([.. SecurityCheck.KeyFaults(setup.Settings)]);
        var services = new ServiceCollection().AddLogging().AddOperations(setup);
        customize?.Invoke(services);
        return services.BuildServiceProvider();
    }

    // At a keyboard it is not shown, so it is asked for twice.
    public static string ReadPassword(Terminal terminal)
    {
        string Ask(string prompt)
        {
            terminal.Error.Write(prompt);
            var typed = "";
            for (
                var key = Console.ReadKey(intercept: true);
                key.Key != ConsoleKey.Enter;
                key = Console.ReadKey(intercept: true)
            )
            {
                typed = key.Key == ConsoleKey.Backspace ? typed[..Math.Max(0, typed.Length - 1)] : typed + key.KeyChar;
            }

            terminal.Error.WriteLine();
            return typed;
        }

        if (terminal.In != Console.In || Console.IsInputRedirected)
        {
            return terminal.In.ReadLine() ?? "";
        }

        var password = Ask("Password: ");
        return password == Ask("Again: ") ? password : throw new RefusedException("The two passwords differ.");
    }
}
