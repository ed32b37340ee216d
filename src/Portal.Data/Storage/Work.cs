using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Settings;

namespace Portal.Data.Storage;

/// <summary>One transaction, and the audit entries that commit or fail with it.</summary>
internal sealed class Work(PortalDb db, Actor actor, DateTime now)
{
    public PortalDb Db { get; } = db;

    public Actor Actor { get; } = actor;

    /// <summary>Real time, in UTC.</summary>
    public DateTime Now { get; } = now;

    public List<AuditEntry> Entries { get; } = [];

    public void Audit(AuditAction action, string detail, long? itemId = null, long? batchId = null, string controlNumber = "", string? firm = null) =>
        Entries.Add(new AuditEntry
        {
            At = Now,
            User = Actor.Name,
            Participant = firm ?? Actor.Firm,
            Action = action,
            Detail = detail,
            ItemId = itemId,
            BatchId = batchId,
            ControlNumber = controlNumber,
        });
}
