using Portal.Data.Access;
using Portal.Data.Inquiry;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Codes;

namespace Portal.Data.WorkItems;

/// <summary>Counts for the home page's charts.</summary>
/// <param name="Since">The first day that the volumes and the reasons cover.</param>
internal sealed record DashboardCounts(
    List<(TransferStatus Status, int Count)> Open,
    List<(DateOnly Day, int Count)> Volume,
    List<(RejectReason Reason, int Count)> Rejects,
    DateOnly Since
);

/// <summary>What needs a firm's action, soonest first. It is worked out from the ledger each time.</summary>
internal sealed class WorkQueue(
    Store store,
    TransferWorkItems transfers,
    SendingWorkItems sending,
    CaseWorkItems cases,
    WorkRowDetails details,
    BusinessClock clock
)
{
    public const int PageSize = 50;

    private const int ChartDays = 10;

    /// <param name="paging">Null for the first page.</param>
    public async Task<WorkList> ListAsync(Actor actor, WorkFilter? filter = null, Paging? paging = null)
    {
        actor.Demand(Permission.Read);
        paging ??= new Paging(Size: PageSize);
        await using var db = store.Open();
        var all = await AllAsync(db, actor);
        var admitted = Admitted(all, filter ?? new WorkFilter());

        var rows = await details.AddAsync(db, actor.Firm, [.. admitted.Skip(paging.Skip).Take(paging.Size)]);

        var counts = Enum.GetValues<WorkItemKind>().ToDictionary(kind => kind, _ => 0);
        foreach (var row in all)
        {
            for (var index = 0; index < row.Needs.Count; index++)
            {
                counts[row.Needs[index].Kind] += row.IsFirstOfKind(index) ? 1 : 0;
            }
        }

        var byKind = counts.Where(each => each.Value > 0);
        var byPerson = all.CountBy(row => row.TakenBy ?? "").OrderBy(each => each.Key, StringComparer.Ordinal);
        return new WorkList(
            new Page<WorkRow>(rows, paging.Skip, admitted.Count),
            admitted.ConvertAll(row => row.Key),
            all.Count,
            [.. byKind.Select(each => (each.Key, each.Value))],
            [.. byPerson.Select(each => (each.Key, each.Value))]
        );
    }

    /// <summary>The keys of the rows that the filter admits, on whichever page.</summary>
    public async Task<List<string>> KeysAsync(Actor actor, WorkFilter filter)
    {
        actor.Demand(Permission.Read);
        var all = await store.ReadAsync(db => AllAsync(db, actor));
        return [.. all.Where(filter.Admits).Select(row => row.Key)];
    }

    /// <summary>Those of the rows that are still in the queue.</summary>
    public async Task<List<WorkRow>> FindAsync(Actor actor, IReadOnlySet<string> keys)
    {
        actor.Demand(Permission.Read);
        await using var db = store.Open();
        var all = await AllAsync(db, actor);
        return await details.AddAsync(db, actor.Firm, all.FindAll(row => keys.Contains(row.Key)));
    }

    /// <summary>
    /// The usual screen of the most urgent need that has no answer keyed, and that nobody else has taken.
    /// </summary>
    /// <param name="control">The transfer that was just dealt with. Rows above it were passed over.</param>
    public async Task<AvailableAction?> NextAsync(Actor actor, WorkFilter filter, string? control = null)
    {
        actor.Demand(Permission.Read);
        await using var db = store.Open();
        var all = await AllAsync(db, actor);
        var admitted = Admitted(all, filter);
        var start = Math.Max(0, admitted.FindIndex(row => control is not null && row.ControlNumber == control));
        var free = admitted
            .Skip(start)
            .Where(row => (row.TakenBy ?? actor.Name) == actor.Name && row.Needs.Any(need => need.IsDuty));
        foreach (var some in free.Chunk(PageSize))
        {
            var rows = await details.AddAsync(db, actor.Firm, some);
            var open = rows.SelectMany(row => row.Needs)
                .Where(need => need.Answer is null && (filter.Kind ?? need.Kind) == need.Kind);
            if (open.FirstOrDefault(need => need.Actions is [{ WhyNot: null }, ..]) is { } next)
            {
                return next.Actions[0];
            }
        }

        return null;
    }

    public Task<DashboardCounts> CountsAsync(Actor actor)
    {
        actor.Demand(Permission.Read);
        var today = clock.NextCycle.Date;
        var days = Enumerable
            .Range(1 - ChartDays, ChartDays)
            .Select(back => clock.Schedule.AddBusinessDays(today, back))
            .ToList();
        return store.ReadAsync(async db =>
        {
            var own = db.Transfers.Where(row => row.Participant == actor.Firm);
            var open = await own.Where(row => EF.Constant(TransferStatus.Open).Contains(row.Status))
                .GroupBy(row => row.Status)
                .Select(group => new { group.Key, Count = group.Count() })
                .ToListAsync();
            var recent = await TransferSearch
                .OpenedBetween(own, days[0], today)
                .GroupBy(row => new { row.OpenedOn, row.RejectCode })
                .Select(group => new { group.Key, Count = group.Count() })
                .ToListAsync();
            var byStatus = open.OrderBy(row => row.Key.Code, StringComparer.Ordinal)
                .Select(row => (row.Key, row.Count));
            var byDay = days.Select(day => (day, recent.Where(row => row.Key.OpenedOn == day).Sum(row => row.Count)));
            var byReason = recent
                .Where(row => row.Key.RejectCode.IsGiven)
                .GroupBy(row => row.Key.RejectCode, row => row.Count)
                .Select(group => (group.Key, Count: group.Sum()))
                .OrderByDescending(row => row.Count);
            return new DashboardCounts([.. byStatus], [.. byDay], [.. byReason], days[0]);
        });
    }

    private static List<WorkRow> Admitted(List<WorkRow> all, WorkFilter filter)
    {
        var admitted = all.FindAll(filter.Admits);
        return filter.PutsNewsLast
            ? [.. admitted.Where(row => row.Needs[0].IsPressing), .. admitted.Where(row => !row.Needs[0].IsPressing)]
            : admitted;
    }

    private async Task<List<WorkRow>> AllAsync(PortalDb db, Actor actor)
    {
        List<WorkItem> needs =
        [
            .. await transfers.ListAsync(db, actor.Firm),
            .. await sending.ListAsync(db, actor),
            .. await cases.ListAsync(db, actor.Firm),
        ];
        var holders = await WorkItemClaim.HoldersAsync(db, actor.Firm);
        var rows = new List<WorkRow>(needs.Count);
        foreach (var same in needs.GroupBy(need => need.Key))
        {
            WorkItem[] inOrder =
                same.Count() == 1 ? [.. same] : [.. same.OrderBy(need => (!need.HasDeadline, need.Due))];
            rows.Add(new WorkRow(inOrder) { TakenBy = holders.GetValueOrDefault(same.Key) });
        }

        rows.Sort(
            (one, other) =>
                one.Due == other.Due ? string.CompareOrdinal(one.Key, other.Key) : one.Due.CompareTo(other.Due)
        );
        return rows;
    }
}
