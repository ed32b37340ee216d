using Portal.DataTrak.Records;
using System.Globalization;
using Portal.Data.Storage;

namespace Portal.Data.Audit;

/// <param name="Sound">How many entries hold.</param>
/// <param name="Hash">Of the last that does.</param>
/// <param name="Fault">What is wrong with the first that does not; null if the trail is whole.</param>
internal sealed record AuditVerdict(long Sound, string Hash, string? Fault);

/// <summary>
/// Chains the audit trail by keyed hashes, and seals its end, so that someone with only the database cannot change
/// it unseen.
/// </summary>
internal static class AuditChain
{
    // Stands before the previous hash in an entry that found the seal broken. Work goes on, and the break stays.
    private const string Broken = "broken ";

    /// <summary>Seals the empty trail of a database in which nothing has happened yet.</summary>
    public static async Task BeginAsync(PortalDb db, Vault vault)
    {
        var unsealed = db.Latches.Where(row => row.Name == Latch.Audit && row.Version == 0 && row.Seal == "");
        if (await unsealed.AnyAsync() && !await HasBeenUsedAsync(db))
        {
            var seal = SealOf(vault, 0, "");
            await unsealed.ExecuteUpdateAsync(set => set.SetProperty(row => row.Seal, seal));
        }
    }

    public static async Task AppendAsync(PortalDb db, Vault vault, List<AuditEntry> entries)
    {
        if (entries.Count == 0)
        {
            return;
        }

        var latch = db.Latches.Where(row => row.Name == Latch.Audit);
        await latch.ExecuteUpdateAsync(set => set.SetProperty(row => row.Version, row => row.Version + entries.Count));
        var end = await latch.SingleAsync();
        var last = end.Version - entries.Count;
        var hash = await db.AuditEntries.Where(entry => entry.Sequence == last).Select(entry => entry.Hash).SingleOrDefaultAsync() ?? "";
        hash = end.Seal == SealOf(vault, last, hash) ? hash : Broken + hash;
        foreach (var (index, entry) in entries.Index())
        {
            entry.Sequence = last + index + 1;
            hash = HashOf(vault, entry, hash);
entry.Hash = hash;
        }

        await BulkInsert<AuditEntry>.RunAsync(db, entries);
        var seal = SealOf(vault, end.Version, hash);
        await latch.ExecuteUpdateAsync(set => set.SetProperty(row => row.Seal, seal));
    }

    /// <param name="earlierHash">The last hash of an earlier run, which must still be in the chain.</param>
    public static async Task<AuditVerdict> VerifyAsync(PortalDb db, Vault vault, string? earlierHash = null)
    {
        // In this order, an entry that is written meanwhile is not taken for one past the end.
        var highest = await db.AuditEntries.MaxAsync(entry => (long?)entry.Sequence) ?? 0;
        var end = await db.Latches.SingleAsync(row => row.Name == Latch.Audit);
        var verdict = new AuditVerdict(0, "", null);
        var hasEarlier = earlierHash is null;
        var entries = db.AuditEntries.Where(entry => entry.Sequence <= end.Version).OrderBy(entry => entry.Sequence);
        await foreach (var entry in entries.AsAsyncEnumerable())
        {
            if (FaultOf(vault, entry, verdict) is { } fault)
            {
                return verdict with { Fault = fault };
            }

            verdict = new AuditVerdict(entry.Sequence, entry.Hash, null);
            hasEarlier |= entry.Hash.Equals(earlierHash, StringComparison.OrdinalIgnoreCase);
        }

        var isSealed = verdict.Sound == end.Version && end.Seal == SealOf(vault, verdict.Sound, verdict.Hash);

        // Version 0.1.0 left an empty trail unsealed.
        isSealed |= end is { Version: 0, Seal: "" } && !await HasBeenUsedAsync(db);
        if (!isSealed) { return verdict with { Fault = $"Entry {verdict.Sound + 1} is missing: the trail has been cut short." }; }

if (highest > end.Version) { return verdict with { Fault = $"Entry {highest} stands past the trail's end: it has been added." }; }

const string PutBack = "No entry has the hash that was given: the trail has been put back to an earlier state.";
return hasEarlier ? verdict : verdict with { Fault = PutBack };
    }

    private static string? FaultOf(Vault vault, AuditEntry entry, AuditVerdict before)
    {
        if (entry.Sequence != before.Sound + 1)
        {
            return $"Entry {before.Sound + 1} is missing.";
        }

        if (entry.Hash == HashOf(vault, entry, before.Hash))
        {
            return null;
        }

        return entry.Hash == HashOf(vault, entry, Broken + before.Hash)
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

    private static string SealOf(Vault vault, long count, string hash) => vault.Sign(string.Create(CultureInfo.InvariantCulture, $"end\n{count}\n{hash}"));

    // Only the detail can hold a line break, and it comes last.
    private static string HashOf(Vault vault, AuditEntry entry, string previous) => vault.Sign(string.Create(
        CultureInfo.InvariantCulture,
        $"{previous}\n{entry.Sequence}\n{entry.At.Ticks}\n{entry.User}\n{entry.Participant}\n{entry.Action}\n{entry.ItemId}\n{entry.BatchId}\n{entry.ControlNumber}\n{entry.Detail}"));
}
