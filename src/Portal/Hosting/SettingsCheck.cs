using Portal.Data.Outbox;
using Portal.Data.Storage;

namespace Portal.Hosting;

/// <summary>What makes settings unusable, beyond a value of the wrong type.</summary>
internal static class SettingsCheck
{
    public static bool IsSysId(string text) => text.Length == 5 && text.All(char.IsAsciiDigit);

    public static IEnumerable<string> Faults(HostSettings settings)
    {
        var (dataTrak, schedule) = (settings.DataTrak, settings.Schedule);
        (bool IsFault, string Message)[] checks =
        [
            (!Enum.IsDefined(settings.Mode), "Mode must be Sandbox or Live"),
            (!Enum.IsDefined(settings.Region), "Region must be Test or Production"),
            (settings.IsSandbox && settings.Region == Region.Production, "Region cannot be Production in Sandbox mode"),
            (!Enum.IsDefined(settings.Database.Engine), "Database:Engine must be Sqlite, SqlServer or PostgreSql"),
            (settings.Database is { Engine: not Engine.Sqlite, ConnectionString: null }, $"Database:ConnectionString is needed for {settings.Database.Engine}"),
            (Engines.FaultOf(settings.Database) is var fault && fault is not null,
                $"Database:ConnectionString is not one for {settings.Database.Engine}: {fault}"),
            (dataTrak.SysId is { } sysId && !IsSysId(sysId), "DataTrak:SysId must be five digits"),
            (!settings.IsSandbox && dataTrak.SysId is null, "DataTrak:SysId is needed in Live mode; DTCC gives it to members"),
            (settings.Aip.SysId is { } aip && !IsSysId(aip), "Aip:SysId must be five digits"),
            (!settings.IsSandbox && settings.Aip.SysId is null, "Aip:SysId is needed in Live mode; a firm that does not use AIP gives 00000"),
            (new[] { settings.SysId, settings.AnswersSysId, settings.DocumentsSysId }.Distinct().Count() < 3, "DataTrak:SysId and Aip:SysId must differ from each other and from the documents' SYSID"),
            (settings.Aip.Description.Length > 25 || settings.Aip.Description.Any(c => c is < ' ' or > '~'), "Aip:Description must be up to 25 plain characters"),
            (dataTrak.Originator is { } code && (code.Length != 4 || !code.All(char.IsAsciiLetterOrDigit)), "DataTrak:Originator must be four letters or digits"),
            (dataTrak.Description.Length > 25 || dataTrak.Description.Any(c => c is < ' ' or > '~'), "DataTrak:Description must be up to 25 plain characters"),
            (FileNames.Check(dataTrak.FileName) is not null, $"DataTrak:FileName {FileNames.Check(dataTrak.FileName)}"),
            (!Enum.IsDefined(dataTrak.Characters), "DataTrak:Characters must be Latin1 or Ebcdic"),
            (!Enum.IsDefined(dataTrak.LineEnd), "DataTrak:LineEnd must be Lf or CrLf"),
            (settings.OutboxFolder == settings.InboxFolder, "Folders:Outbox and Folders:Inbox must differ"),
            (settings.Outbox.Lease < TimeSpan.FromSeconds(1), "Outbox:Lease must be at least a second"),
            (settings.Inbox.Every < TimeSpan.FromMilliseconds(100), "Inbox:Every must be at least a tenth of a second"),
            (settings.Sandbox.Products.Values.Any(id => id.Length != 8 || !id.All(char.IsAsciiDigit)), "Sandbox:Products must each be eight digits"),
            (settings.Api is { RequestsPerMinute: < 1 } or { BodyKilobytes: < 1 or > 102_400 }, "Api:RequestsPerMinute must be at least 1, and Api:BodyKilobytes from 1 to 102400"),
            (schedule.Cycles.Count > 90 || !schedule.Cycles.SequenceEqual(schedule.Cycles.Distinct().Order()), "Schedule:Cycles must be up to 90 times in rising order"),
            (schedule.RequestDays < 1 || schedule.PastDays < 1, "Schedule:RequestDays and Schedule:PastDays must be at least 1"),
        ];
        return checks.Where(check => check.IsFault).Select(check => $"Portal:{check.Message}.").Concat(Data.Transports.Transport.Faults(settings));
    }
}
