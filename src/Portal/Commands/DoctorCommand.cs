using System.CommandLine;
using Portal.Data.Storage;
using Portal.Files.Transports;
using Portal.Hosting;
using Portal.Validation;
using Portal.Validation.Calendar;

namespace Portal.Commands;

/// <summary>Checks what a start needs, changes nothing, and says how to mend each fault.</summary>
internal static class DoctorCommand
{
    private const string OwnLayoutsAdvice =
        "you have layouts of your own. If any records were stored before you added or changed one, "
        + "run earlier-layouts after the upgrade.";

    private static readonly TimeSpan LargestSkew = TimeSpan.FromMinutes(1);

    public static Command Create(Terminal terminal)
    {
        var urls = new Option<string>("--urls") { Description = "Where the portal is to listen, as for serve" };
        const string Description = "Check the settings, certificate, database, stopped work, disk, transport and clock";
        var command = new Command("doctor", Description) { urls };
        command.SetAction(
            async (parsed, cancellationToken) =>
            {
                var isSound = true;
                void Report(string subject, IEnumerable<string> faults, string whenSound = "ok")
                {
                    var found = faults.ToList();
                    found.ForEach(fault => terminal.Out.WriteLine($"{subject}: FAULT. {fault}"));
                    terminal.Out.Write(found.Count == 0 ? $"{subject}: {whenSound}{Environment.NewLine}" : "");
                    terminal.Out.Flush();
                    isSound &= found.Count == 0;
                }

                Setup setup;
                try
                {
                    setup = parsed.LoadSetup();
                }
                catch (SetupException unusable)
                {
                    Report("Settings", unusable.Faults);
                    terminal.Out.WriteLine("Mend these, and run it again for the other checks.");
                    return Exit.BadInput;
                }

                var settings = setup.Settings;
                terminal.Out.WriteLine(setup.Whereabouts);
                var keyFaults = SecurityCheck.KeyFaults(settings).ToList();
                var listensOnHttps = setup.ListensOnHttps(parsed.GetValue(urls));
                Report(
                    "Settings",
                    [.. SecurityCheck.Faults(settings, listensOnHttps).Except(keyFaults), .. FolderFaults(setup)]
                );
                Report(
                    "Certificate",
                    keyFaults,
                    settings.Keys.Certificate is null ? "none, which the sandbox allows" : "ok"
                );
                var database = await DatabaseCheck.RunAsync(settings, triesKeys: keyFaults.Count == 0);
                Report("Database", database.Faults, database.State);
                if (database.IsOfEarlierVersion && setup.Layouts.OwnFiles.Count > 0)
                {
                    Report("Layouts", [], OwnLayoutsAdvice);
                }

                Report("Stopped work", database.StoppedWork, "none");
                var disk = DiskSpace.Of(settings);
                var room = disk is null
                    ? "its free room is not known"
                    : $"{MessageText.Number(disk.FreeMegabytes)} MB free";
                Report("Disk", disk is { IsLow: true } ? [disk.Warning] : [], room);
                var transport = settings.IsSandbox
                    ? "the sandbox's own"
                    : "both folders can be listed; writing was not tried";
                Report("Transport", await TransportFaultsAsync(settings, cancellationToken), transport);
                var clockFaults = ClockFaults(database).ToList();
                var now = clockFaults.Count > 0 ? "" : Eastern.Format(Eastern.From(DateTimeOffset.UtcNow));
                Report("Clock", clockFaults, $"it is {now} Eastern here");
                return isSound ? Exit.Success : Exit.BadInput;
            }
        );
        return command;
    }

    private static IEnumerable<string> FolderFaults(Setup setup)
    {
        var settings = setup.Settings;
        if (!Directory.Exists(settings.DataFolder))
        {
            yield return $"There is no folder {settings.DataFolder}. Check --data.";
        }
        else if (!settings.IsSandbox && PrivateFiles.OthersMayRead(settings.DataFolder))
        {
            yield return $"Other users can read the data folder. Run: chmod 700 {settings.DataFolder}";
        }

        foreach (var (key, path) in setup.KestrelFiles().Where(file => !File.Exists(file.Value)))
        {
            yield return $"{key} names {path}, which is not there.";
        }
    }

    private static async Task<List<string>> TransportFaultsAsync(
        PortalSettings settings,
        CancellationToken cancellationToken
    )
    {
        var transport = new Transport(settings.ToTransport());
        Func<CancellationToken, Task<IRemoteFolder>>[] folders = settings.IsSandbox
            ? []
            : [transport.OutboxAsync, transport.InboxAsync];
        var advice = settings.Sftp.IsUsed
            ? "Check the Sftp settings with the server's owner."
            : "Create or mount it, and let the portal's user read and write it.";
        List<string> faults = [];
        foreach (var open in folders)
        {
            try
            {
                using var folder = await open(cancellationToken);
                await folder.ListAsync(cancellationToken);
            }
            catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
            {
                faults.Add(RestoredCopy.Is(settings) ? fault.Message : $"{fault.Message} {advice}");
            }
        }

        return [.. faults.Distinct()];
    }

    private static IEnumerable<string> ClockFaults(DatabaseCheck database)
    {
        const string Advice = "Set it by NTP: cutoffs, header dates and authenticator codes go by it.";
        foreach (var fault in Eastern.Faults())
        {
            yield return fault;
        }

        if (database.ServerAhead is { } skew && skew.Duration() > LargestSkew)
        {
            yield return $"This machine's clock is {skew.Duration().TotalSeconds:0} seconds from the "
                + $"database server's. {Advice}";
        }
        else if (database.LastAuditAt > DateTime.UtcNow + LargestSkew)
        {
            yield return $"This machine's clock is behind the audit trail's last entry. {Advice}";
        }
    }
}
