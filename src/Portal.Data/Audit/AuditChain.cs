using System.Globalization;
using Portal.Data.Storage;

namespace Portal.Data.Audit;

/// <param name="Sound">How many entries hold.</param>
/// <param name="Hash">Of the last that does.</param>
/// <param name="Fault">What is wrong with the first that does not; null if the trail is whole.</param>
internal sealed record AuditVerification(long Sound, string Hash, string? Fault);

/// <summary>
/// Chains the audit trail by keyed hashes, and seals its end, so that someone with only the database cannot change
/// it unseen.
/// </summary>
internal static class AuditChain
{
    // Stands before the previous hash in an entry that found the seal broken. Work goes on, and the break stays.
    private const string Broken = "broken ";

    public const int EntriesAtOnce = 2000;

    /// <summary>Seals the empty trail of a database in which nothing has happened yet.</summary>
    public static async Task BeginAsync(PortalDb db, Encryptor encryptor)
    {
        var unsealed = db.WriteLocks.Where(row => row.Name == WriteLock.Audit && row.Version == 0 && row.Seal == "");
        if (await unsealed.AnyAsync() && !await HasBeenUsedAsync(db))
        {
            var seal = SealOf(encryptor, 0, "");
            await unsealed.ExecuteUpdateAsync(set => set.SetProperty(row => row.Seal, seal));
        }
    }

    public static async Task AppendAsync(PortalDb db, Encryptor encryptor, List<AuditEntry> entries)
    {
        if (entries.Count == 0)
        {
            return;
        }

        var writeLock = db.WriteLocks.Where(row => row.Name == WriteLock.Audit);
        await writeLock.ExecuteUpdateAsync(set =>
            set.SetProperty(row => row.Version, row => row.Version + entries.Count)
        );
        var end = await writeLock.SingleAsync();
        var last = end.Version - entries.Count;
        var hash = await db
            .AuditEntries.Where(entry => entry.Sequence == last)
            .Select(entry => entry.Hash)
            .SingleOrDefaultAsync()
            ?? "";
        hash = end.Seal == SealOf(encryptor, last, hash) ? hash : Broken + hash;
        foreach (var (index, entry) in entries.Index())
        {
            entry.Sequence = last + index + 1;
            hash = HashOf(encryptor, entry, hash);
            entry.Hash = hash;
        }

        await BulkInsert<AuditEntry>.RunAsync(db, entries);
        var seal = SealOf(encryptor, end.Version, hash);
        await writeLock.ExecuteUpdateAsync(set => set.SetProperty(row => row.Seal, seal));
    }

    /// <param name="earlierHash">The last hash of an earlier run, which must still be in the chain.</param>
    public static async Task<AuditVerification> VerifyAsync(
        PortalDb db,
        Encryptor encryptor,
        string? earlierHash = null
    )
    {
        // In this order, an entry that is written meanwhile is not taken for one past the end.
        var highest = await db.AuditEntries.MaxAsync(entry => (long?)entry.Sequence) ?? 0;
        var end = await db.WriteLocks.SingleAsync(row => row.Name == WriteLock.Audit);
        var verification = new AuditVerification(0, "", null);
        var hasEarlier = earlierHash is null;
        await foreach (var entry in ReadAsync(db, end.Version))
        {
            if (FaultOf(encryptor, entry, verification) is { } fault)
            {
                return verification with { Fault = fault };
            }

            verification = new AuditVerification(entry.Sequence, entry.Hash, null);
            hasEarlier |= entry.Hash.Equals(earlierHash, StringComparison.OrdinalIgnoreCase);
        }

        var isSealed =
            verification.Sound == end.Version && end.Seal == SealOf(encryptor, verification.Sound, verification.Hash);

        // Version 0.1.0 left an empty trail unsealed.
        isSealed |= end is { Version: 0, Seal: "" } && !await HasBeenUsedAsync(db);
        if (!isSealed)
        {
            return verification with
            {
                Fault = $"Entry {verification.Sound + 1} is missing: the trail has been cut short.",
            };
        }

        if (highest > end.Version)
        {
            return verification with { Fault = $"Entry {highest} stands past the trail's end: it has been added." };
        }

        const string PutBack = "No entry has the hash that was given: the trail has been put back to an earlier state.";
        return hasEarlier ? verification : verification with { Fault = PutBack };
    }

    // A page at a time, because a connection that retries holds all the rows of one query in memory.
    private static async IAsyncEnumerable<AuditEntry> ReadAsync(PortalDb db, long last)
    {
        var after = long.MinValue;
        List<AuditEntry> page;
        do
        {
            page = await db
                .AuditEntries.Where(entry => entry.Sequence > after && entry.Sequence <= last)
                .OrderBy(entry => entry.Sequence)
                .Take(EntriesAtOnce)
                .ToListAsync();
            foreach (var entry in page)
            {
                after = entry.Sequence;
                yield return entry;
            }
        } while (page.Count == EntriesAtOnce);
    }

    private static string? FaultOf(Encryptor encryptor, AuditEntry entry, AuditVerification before)
    {
        if (entry.Sequence != before.Sound + 1)
        {
            return $"Entry {before.Sound + 1} is missing.";
        }

        if (entry.Hash == HashOf(encryptor, entry, before.Hash))
        {
            return null;
        }

        return entry.Hash == HashOf(encryptor, entry, Broken + before.Hash)
            ? $"Entry {entry.Sequence} was written after the trail had been cut short."
            : $"Entry {entry.Sequence} has been changed.";
    }

    // None of these can come about without an entry.
    private static async Task<bool> HasBeenUsedAsync(PortalDb db) =>
        await db.Users.AnyAsync(user => !user.IsDemo || user.ActiveAt != default)
        || await db.Items.AnyAsync()
        || await db.Batches.AnyAsync()
        || await db.Participants.AnyAsync()
        || await db.ApiTokens.AnyAsync();

    private static string SealOf(Encryptor encryptor, long count, string hash) =>
        encryptor.Sign(string.Create(CultureInfo.InvariantCulture, $"end\n{count}\n{hash}"));

    // Only the detail can hold a line break, and it comes last.
    private static string HashOf(Encryptor encryptor, AuditEntry entry, string previous) =>
        encryptor.Sign(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{previous}\n{entry.Sequence}\n{entry.At.Ticks}\n{entry.User}\n{entry.Participant}\n{entry.Action}\n"
                    + $"{entry.ItemId}\n{entry.BatchId}\n{entry.ControlNumber}\n{entry.Detail}"
            )
        );
}
