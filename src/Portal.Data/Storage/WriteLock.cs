namespace Portal.Data.Storage;

/// <summary>
/// A row that a transaction updates first, so that transactions of one kind run one at a time on every engine and
/// every node. Its version therefore also tells a node that something changed.
/// </summary>
internal sealed class WriteLock
{
    /// <summary>Items, batches and everything else that people change.</summary>
    public const string Entry = "entry";

    /// <summary>The ledger and the masters.</summary>
    public const string Inbox = "inbox";

    /// <summary>Moves when a sign-in ends. It may be taken after <see cref="Entry"/>, never before.</summary>
    public const string Access = "access";

    /// <summary>Always taken last. Its version is the number of audit entries.</summary>
    public const string Audit = "audit";

    public static IReadOnlyList<string> Names { get; } = [Access, Audit, Entry, Inbox];

    [Key, MaxLength(16)]
    public required string Name { get; set; }

    public long Version { get; set; }

    /// <summary>
    /// On the audit lock, a keyed hash of the chain's end, which shows a trail that has been cut short.
    /// </summary>
    [MaxLength(64)]
    public string Seal { get; set; } = "";

    /// <summary>
    /// Holds the write lock until the transaction ends, and moves its version so that open pages notice.
    /// </summary>
    public static Task TakeAsync(PortalDb db, string name) =>
        db
            .WriteLocks.Where(row => row.Name == name)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.Version, row => row.Version + 1));
}
