using Portal.Data.Access;
using Portal.Data.Audit;

namespace Portal.Data.Storage;

/// <summary>One transaction, and the audit entries that commit or fail with it.</summary>
internal sealed class UnitOfWork(PortalDb db, Actor actor, DateTime now)
{
    /// <summary>
    /// 32 MB. SQLite's own 2 MB would have it write an index's pages out, and read them back, again and again.
    /// </summary>
    public const string LargeCache = "PRAGMA cache_size = -32768";

    private bool _hasLargeCache;

    public PortalDb Db { get; } = db;

    public Actor Actor { get; } = actor;

    /// <summary>Real time, in UTC.</summary>
    public DateTime Now { get; } = now;

    public List<AuditEntry> Entries { get; } = [];

    /// <summary>Makes a large write quicker, and so shortens the wait of everyone behind it.</summary>
    public async Task ExpectManyRowsAsync()
    {
        _hasLargeCache = Db.Database.IsSqlite();
        if (_hasLargeCache)
        {
            await Db.Database.ExecuteSqlRawAsync(LargeCache);
        }
    }

    /// <summary>The connection goes back to a pool, whose members must not each keep a large cache.</summary>
    public async Task ReleaseCacheAsync()
    {
        if (_hasLargeCache)
        {
            // After a full disk the transaction is gone and this fails too, which must not hide the cause.
            await ((Task)Db.Database.ExecuteSqlRawAsync("PRAGMA cache_size = -2000")).ConfigureAwait(
                ConfigureAwaitOptions.SuppressThrowing
            );
        }
    }

    /// <summary>
    /// Files an administrator's change under each firm that it touches, so that its supervisors see it.
    /// </summary>
    public void AuditAdministration(IEnumerable<string> firms, string detail)
    {
        foreach (var firm in firms.Distinct().Order().DefaultIfEmpty(""))
        {
            Audit(AuditAction.Administer, detail, firm: firm);
        }
    }

    public async Task AuditForAllFirmsAsync(string detail) =>
        AuditAdministration(await Db.Firms.Select(firm => firm.Number).ToListAsync(), detail);

    public void Audit(
        AuditAction action,
        string detail,
        long? itemId = null,
        long? batchId = null,
        string controlNumber = "",
        string? firm = null
    ) =>
        Entries.Add(
            new AuditEntry
            {
                At = Now,
                User = Actor.Name,
                Participant = firm ?? Actor.Firm,
                Action = action,
                Detail = detail,
                ItemId = itemId,
                BatchId = batchId,
                ControlNumber = controlNumber,
            }
        );
}
