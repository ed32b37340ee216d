using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Jobs;
using Portal.Data.Storage;
using Portal.DataTrak.Records;

namespace Portal.Data.Inbox;

/// <summary>
/// Applies a stored output file a few hundred whole transfers at a time. Each transaction notes how far that has come,
/// so any node can go on from there, and no transfer is applied twice.
/// </summary>
internal sealed class OutputSlices(Store store, SliceSizes sizes, OutputApplier applier, JobFaults faults)
{
    // So many faults have one cause, and finding each of them would keep every later file waiting.
    private const int MostFaults = 100;
    private const int ManyRecords = 20_000;

    /// <summary>What is applied in the transaction that stores the file. For most files that is all.</summary>
    public List<List<Line>> FirstOf(CheckedOutput output) =>
        NewWriter().Slices(output.Groups, group => group.Count).FirstOrDefault() ?? [];

    public async Task ApplyAsync(PortalDb db, ReceivedFile file, CheckedOutput output, List<List<Line>> slice)
    {
        var row = db.ReceivedFiles.Where(row => row.Id == file.Id);
        var done = await row.Select(row => row.AppliedThrough).SingleAsync();
        var groups = slice.FindAll(group => group[0].Number > done);
        await applier.ApplyOrHoldAsync(db, file.Id, output, groups.SelectMany(group => group));

        file.AppliedThrough = groups is [.., var last] ? last[0].Number : done;
        file.State = file.AppliedThrough >= output.LastStart ? ReceivedState.Applied : ReceivedState.Applying;
        await row.ExecuteUpdateAsync(set =>
            set.SetProperty(row => row.AppliedThrough, file.AppliedThrough).SetProperty(row => row.State, file.State)
        );
    }

    public async Task ApplyRestAsync(ReceivedFile file, CheckedOutput output)
    {
        var writer = NewWriter();
        var rest = output.Groups.Where(group => group[0].Number > file.AppliedThrough);
        var faultCount = 0;
        Task HoldAsync(UnitOfWork work, List<Line> group, Exception fault)
        {
            if (++faultCount > MostFaults)
            {
                throw new BadFileException(
                    group[0].Number,
                    $"Over {MostFaults} transfers fail: {Outage.CauseOf(fault)}"
                );
            }

            faults.Log($"Line {group[0].Number} of received file {file.Id}", fault);
            work.Audit(AuditAction.Receive, $"{file.Name}: line {group[0].Number} is held.", firm: file.Participant);
            return ApplyAsync(work.Db, file, applier.Holding(output, group, fault), [group]);
        }

        foreach (var slice in writer.Slices(rest, group => group.Count))
        {
            await writer.WriteOrSetAsideAsync(
                slice,
                (work, groups) => ApplyAsync(work.Db, file, output, groups),
                HoldAsync
            );
        }

        if (file.State == ReceivedState.Applying)
        {
            // Only if an earlier version began it, and grouped its lines otherwise.
            await writer.WriteAsync(work => ApplyAsync(work.Db, file, output, []));
        }

        if (output.Records >= ManyRecords)
        {
            await UpdateStatisticsAsync(output.Records);
        }
    }

    private SlicedWriter NewWriter() => new(store, sizes, Actor.System(), WriteLock.Inbox);

    // The planner must learn that the ledger has grown by a tenth before the next search, not at some later time.
    private async Task UpdateStatisticsAsync(int added)
    {
        await using var db = store.Open();
        if (db.Database.IsSqlServer() || await db.Postings.MaxAsync(row => (long?)row.Id) > 10L * added)
        {
            return;
        }

        string[] tables = ["Transfers", "Assets", "Postings", "SearchWords"];
        foreach (var table in tables)
        {
            var limit = db.Database.IsSqlite() ? "PRAGMA analysis_limit=2000; " : "";
            var analyze = $"{limit}ANALYZE \"{table}\"";
            await store.WriteAsync(Actor.System(), null, work => work.Db.Database.ExecuteSqlRawAsync(analyze));
            await store.LetOthersWriteAsync();
        }
    }
}
