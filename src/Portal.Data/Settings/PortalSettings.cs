using Portal.Data.Storage;
using Portal.Data.Webhooks;
using Portal.DataTrak.Aip;
using Portal.DataTrak.Input;
using Portal.DataTrak.Records;
using Portal.Files.Transports;
using Portal.Validation.Calendar;

namespace Portal.Data.Settings;

internal enum Mode
{
    Sandbox,
    Live,
}

internal enum Engine
{
    Sqlite,
    SqlServer,
    PostgreSql,
}

/// <summary>Which of NSCC's systems the files are for.</summary>
internal enum Region
{
    /// <summary>The Participant Services Environment.</summary>
    Test,
    Production,
}

/// <summary>An installation's settings. docs/going-live.md describes each.</summary>
internal class PortalSettings
{
    public Mode Mode { get; set; }

    public Region Region { get; set; }

    public string DataFolder { get; set; } = "data";

    public DatabaseSettings Database { get; } = new();

    public DataTrakSettings DataTrak { get; } = new();

    public AipSettings Aip { get; } = new();

    public FolderSettings Folders { get; } = new();

    public SftpSettings Sftp { get; } = new();

    public OutboxSettings Outbox { get; } = new();

    public InboxSettings Inbox { get; } = new();

    public DiskSettings Disk { get; } = new();

    public BookSettings Books { get; } = new();

    public PeriodSettings Periods { get; } = new();

    public List<WebhookSettings> Webhooks { get; } = [];

    public Schedule Schedule { get; } = new();

    public bool IsSandbox => Mode == Mode.Sandbox;

    public string SysId => DataTrak.SysId ?? Envelope.SandboxSysId;

    /// <summary>Published, as is the test system's.</summary>
    public string DocumentsSysId => Region == Region.Production ? "05386" : "45386";

    public string AnswersSysId => Aip.SysId ?? AipRecords.SandboxSysId;

    public string OutboxFolder => InData(Folders.Outbox ?? "outbox");

    public string InboxFolder => InData(Folders.Inbox ?? "inbox");

    public TimeSpan InboxEvery => Sftp.IsUsed ? Sftp.Every : Inbox.Every;

    public TransportSettings ToTransport() =>
        new(Sftp, DataFolder, OutboxFolder, InboxFolder)
        {
            CreatesFolders = IsSandbox,
            WhyOff = () => RestoredCopy.Is(this) ? RestoredCopy.Notice : null,
        };

    /// <summary>A relative path is taken from the data folder.</summary>
    public string InData(string path) => Path.GetFullPath(path, Path.GetFullPath(DataFolder));
}

internal sealed class DatabaseSettings
{
    public Engine Engine { get; set; }

    public string? ConnectionString { get; set; }
}

internal sealed class DataTrakSettings
{
    public string? SysId { get; set; }

    /// <summary>A service bureau's code. Left out, each firm is its own originator.</summary>
    public string? Originator { get; set; }

    public string Description { get; set; } = Envelope.AcatsInput;

    public string FileName { get; set; } = "{region}.C{originator}.S{sysid}.S{participant}.D{date}.B{batch}{resend}";

    public CharacterSet Characters { get; set; }

    public LineEnd LineEnd { get; set; }
}

internal sealed class FolderSettings
{
    public string? Outbox { get; set; }

    public string? Inbox { get; set; }
}

internal sealed class OutboxSettings
{
    /// <summary>How long after a node dies in the middle of a delivery another takes it over.</summary>
    public TimeSpan Lease { get; set; } = TimeSpan.FromSeconds(15);
}

internal sealed class InboxSettings
{
    /// <summary>How often to look for output. A file is taken once it has looked the same twice.</summary>
    public TimeSpan Every { get; set; } = TimeSpan.FromSeconds(2);
}

internal sealed class DiskSettings
{
    /// <summary>With less room than this, every page and the health check warn.</summary>
    public int WarnBelowMegabytes { get; set; } = 250;
}

internal sealed class AipSettings
{
    /// <summary>Of the DataTrak file that carries acknowledgements and rejects.</summary>
    public string? SysId { get; set; }

    public string Description { get; set; } = "AIP INPUT";

    /// <summary>In USD, for each side of a document.</summary>
    public decimal Fee { get; set; } = 1;
}

internal sealed class BookSettings
{
    /// <summary>Books that are older than this many business days are stale.</summary>
    public int FreshDays { get; set; } = 2;

    /// <summary>An account is new for this many calendar days.</summary>
    public int NewAccountDays { get; set; } = 30;
}

/// <summary>How long a firm has for what follows a transfer.</summary>
internal sealed class PeriodSettings
{
    /// <summary>
    /// Business days in which to forward what arrives after a full transfer, or the cash for a fraction.
    /// </summary>
    public int ForwardDays { get; set; } = 10;

    /// <summary>For how long after a full transfer its account is watched for what arrives.</summary>
    public int ResidualMonths { get; set; } = 6;

    /// <summary>Business days after settlement in which to close out what was not delivered.</summary>
    public int CloseOutDays { get; set; } = 10;

    /// <summary>The same, for municipal and foreign securities, funds, annuities and alternative investments.</summary>
    public int LongCloseOutDays { get; set; } = 30;

    /// <summary>Calendar days for which a statement is recent enough.</summary>
    public int StatementDays { get; set; } = 90;

    /// <summary>Business days that a customer is given to answer a letter.</summary>
    public int CustomerAnswerDays { get; set; } = 10;

    public int[] All =>
        [ForwardDays, ResidualMonths, CloseOutDays, LongCloseOutDays, StatementDays, CustomerAnswerDays];
}
