using Microsoft.Extensions.Options;
using Portal.Data.Outbox;
using Portal.Data.Storage;

namespace Portal.Hosting;

/// <summary>What makes settings unusable, beyond a value of the wrong type. Every fault is listed at once.</summary>
internal sealed class HostSettingsValidator : IValidateOptions<HostSettings>
{
    public static bool IsSysId(string text) => text.Length == 5 && text.All(char.IsAsciiDigit);

    public ValidateOptionsResult Validate(string? name, HostSettings options)
    {
        string[] faults =
        [
            .. OfInstallation(options),
            .. OfSysIds(options),
            .. OfFiles(options),
            .. OfLimits(options),
            .. OfWebhooks(options),
        ];
        return ResultOf(faults);
    }

    public static ValidateOptionsResult ResultOf(IEnumerable<string> faults)
    {
        var result = new ValidateOptionsResultBuilder();
        foreach (var fault in faults)
        {
            result.AddError($"Portal:{fault}.");
        }

        return result.Build();
    }

    private static bool IsDescription(string text) => text.Length <= 25 && text.All(c => c is >= ' ' and <= '~');

    private static IEnumerable<string> OfInstallation(HostSettings settings)
    {
        if (!Enum.IsDefined(settings.Mode))
        {
            yield return "Mode must be Sandbox or Live";
        }

        if (!Enum.IsDefined(settings.Region))
        {
            yield return "Region must be Test or Production";
        }

        if (settings.IsSandbox && settings.Region == Region.Production)
        {
            yield return "Region cannot be Production in Sandbox mode";
        }

        if (!Enum.IsDefined(settings.Database.Engine))
        {
            yield return "Database:Engine must be Sqlite, SqlServer or PostgreSql";
        }

        if (settings.Database is { Engine: not Engine.Sqlite, ConnectionString: null })
        {
            yield return $"Database:ConnectionString is needed for {settings.Database.Engine}";
        }

        if (PortalDbFactory.FaultOf(settings.Database) is { } fault)
        {
            yield return $"Database:ConnectionString is not one for {settings.Database.Engine}: {fault}";
        }
    }

    private static IEnumerable<string> OfWebhooks(HostSettings settings)
    {
        var faults = settings.Webhooks.SelectMany(
            (webhook, index) => webhook.Faults().Select(fault => $"Webhooks:{index}:{fault}")
        );
        var hasTwins = settings.Webhooks.DistinctBy(webhook => webhook.Id).Count() < settings.Webhooks.Count;
        return hasTwins ? faults.Append("Webhooks has the same Url twice for one Firm") : faults;
    }

    private static IEnumerable<string> OfSysIds(HostSettings settings)
    {
        var dataTrak = settings.DataTrak;
        if (dataTrak.SysId is { } sysId && !IsSysId(sysId))
        {
            yield return "DataTrak:SysId must be five digits";
        }

        if (!settings.IsSandbox && dataTrak.SysId is null)
        {
            yield return "DataTrak:SysId is needed in Live mode; DTCC gives it to members";
        }

        if (settings.Aip.SysId is { } aip && !IsSysId(aip))
        {
            yield return "Aip:SysId must be five digits";
        }

        if (!settings.IsSandbox && settings.Aip.SysId is null)
        {
            yield return "Aip:SysId is needed in Live mode; a firm that does not use AIP gives 00000";
        }

        if (new[] { settings.SysId, settings.AnswersSysId, settings.DocumentsSysId }.Distinct().Count() < 3)
        {
            yield return "DataTrak:SysId and Aip:SysId must differ from each other and from the documents' SYSID";
        }
    }

    private static IEnumerable<string> OfFiles(HostSettings settings)
    {
        var dataTrak = settings.DataTrak;
        if (!IsDescription(settings.Aip.Description))
        {
            yield return "Aip:Description must be up to 25 plain characters";
        }

        if (dataTrak.Originator is { } code && (code.Length != 4 || !code.All(char.IsAsciiLetterOrDigit)))
        {
            yield return "DataTrak:Originator must be four letters or digits";
        }

        if (!IsDescription(dataTrak.Description))
        {
            yield return "DataTrak:Description must be up to 25 plain characters";
        }

        if (FileNames.Check(dataTrak.FileName) is { } fault)
        {
            yield return $"DataTrak:FileName {fault}";
        }

        if (!Enum.IsDefined(dataTrak.Characters))
        {
            yield return "DataTrak:Characters must be Latin1 or Ebcdic";
        }

        if (!Enum.IsDefined(dataTrak.LineEnd))
        {
            yield return "DataTrak:LineEnd must be Lf or CrLf";
        }

        if (settings.OutboxFolder == settings.InboxFolder)
        {
            yield return "Folders:Outbox and Folders:Inbox must differ";
        }
    }

    private static IEnumerable<string> OfLimits(HostSettings settings)
    {
        var schedule = settings.Schedule;
        if (settings.Outbox.Lease < TimeSpan.FromSeconds(1))
        {
            yield return "Outbox:Lease must be at least a second";
        }

        if (settings.Disk.WarnBelowMegabytes < 0)
        {
            yield return "Disk:WarnBelowMegabytes cannot be negative";
        }

        if (settings.Web.KeepsDisconnectedPages is not { TotalSeconds: >= 1, TotalHours: <= 12 })
        {
            yield return "Web:KeepsDisconnectedPages must be from a second to twelve hours";
        }

        if (settings.Inbox.Every < TimeSpan.FromMilliseconds(100))
        {
            yield return "Inbox:Every must be at least a tenth of a second";
        }

        if (settings.Sandbox.Products.Values.Any(id => id.Length != 8 || !id.All(char.IsAsciiDigit)))
        {
            yield return "Sandbox:Products must each be eight digits";
        }

        if (settings.Api is { RequestsPerMinute: < 1 } or { BodyKilobytes: < 1 or > 102_400 })
        {
            yield return "Api:RequestsPerMinute must be at least 1, and Api:BodyKilobytes from 1 to 102400";
        }

        if (settings.Books is { FreshDays: < 0 or > 365 } or { NewAccountDays: < 0 or > 3650 })
        {
            yield return "Books:FreshDays must be from 0 to 365, and Books:NewAccountDays from 0 to 3650";
        }

        if (settings.Periods.All.Any(period => period is < 1 or > 365))
        {
            yield return "Periods must each be from 1 to 365";
        }

        if (schedule.Cycles.Count > 90 || !schedule.Cycles.SequenceEqual(schedule.Cycles.Distinct().Order()))
        {
            yield return "Schedule:Cycles must be up to 90 times in rising order";
        }

        if (schedule.RequestDays < 1 || schedule.PastDays < 1)
        {
            yield return "Schedule:RequestDays and Schedule:PastDays must be at least 1";
        }
    }
}
