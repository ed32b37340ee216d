using System.Globalization;
using Portal.Data.Storage;

namespace Portal.Data.Audit;

/// <summary>Chains the audit trail by keyed hashes, so that someone with only the database cannot change it unseen.</summary>
internal static class AuditChain
{
    public static async Task AppendAsync(PortalDb db, Vault vault, List<AuditEntry> entries)
    {
        if (entries.Count == 0)
        {
            return;
        }

        var latch = db.Latches.Where(row => row.Name == Latch.Audit);
        await latch.ExecuteUpdateAsync(set => set.SetProperty(row => row.Version, row => row.Version + entries.Count));
        var sequence = await latch.Select(row => row.Version).SingleAsync() - entries.Count;
        var last = sequence;
        var hash = await db.AuditEntries.Where(entry => entry.Sequence == last).Select(entry => entry.Hash).SingleOrDefaultAsync() ?? "";
        foreach (var entry in entries)
        {
            entry.Sequence = ++sequence;
            entry.Hash = hash = HashOf(vault, entry, hash);
        }

        await BulkInsert<AuditEntry>.RunAsync(db, entries);
        var seal = SealOf(vault, sequence, hash);
        await latch.ExecuteUpdateAsync(set => set.SetProperty(row => row.Seal, seal));
    }

    /// <summary>How many entries hold, and what is wrong with the first that does not.</summary>
    public static async Task<(long Sound, string? Fault)> VerifyAsync(PortalDb db, Vault vault)
    {
        var end = await db.Latches.SingleAsync(row => row.Name == Latch.Audit);
        var (sound, hash) = (0L, "");
        await foreach (var entry in db.AuditEntries.Where(entry => entry.Sequence <= end.Version).OrderBy(entry => entry.Sequence).AsAsyncEnumerable())
        {
            if (entry.Sequence != sound + 1)
            {
                return (sound, $"Entry {sound + 1} is missing.");
            }

            if (entry.Hash != HashOf(vault, entry, hash))
            {
                return (sound, $"Entry {entry.Sequence} has been changed.");
            }

            (sound, hash) = (entry.Sequence, entry.Hash);
        }

        var isWhole = sound == end.Version && end.Seal == (sound == 0 ? "" : SealOf(vault, sound, hash));
        return (sound, isWhole ? null : $"Entry {sound + 1} is missing: the trail has been cut short.");
    }

    private static string SealOf(Vault vault, long count, string hash) => vault.Sign(string.Create(CultureInfo.InvariantCulture, $"end\n{count}\n{hash}"));

    // Only the detail can hold a line break, and it comes last.
    private static string HashOf(Vault vault, AuditEntry entry, string previous) => vault.Sign(string.Create(
        CultureInfo.InvariantCulture,
        $"{previous}\n{entry.Sequence}\n{entry.At.Ticks}\n{entry.User}\n{entry.Participant}\n{entry.Action}\n{entry.ItemId}\n{entry.BatchId}\n{entry.ControlNumber}\n{entry.Detail}"));
}
