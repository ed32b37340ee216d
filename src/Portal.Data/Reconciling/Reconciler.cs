using System.Linq.Expressions;
using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Books;
using Portal.Data.Cases;
using Portal.Data.Jobs;
using Portal.Data.Masters;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Codes;
using Portal.Validation.Identifiers;

namespace Portal.Data.Reconciling;

/// <summary>
/// Holds each new load of positions against the firm's settled transfers. Doing so twice changes nothing.
/// </summary>
internal sealed class Reconciler(
    Store store,
    BookReader reader,
    SettledCases cases,
    JobFaults faults,
    BusinessClock clock,
    PortalSettings settings
)
{
    private const int AccountsAtOnce = 100;

    /// <summary>The demo books never change, and so would never agree.</summary>
    public static Expression<Func<BookLoad, bool>> IsWaiting { get; } =
        load =>
            load.List == BookList.Positions && load.State == LoadState.Current && !load.IsReconciled && !load.IsDemo;

    /// <summary>The loader calls it, and a worker too, in case the loader was cut off.</summary>
    public async Task CatchUpAsync()
    {
        var waiting = await store.ReadAsync(db =>
        {
            var stopped = JobFaults.StoppedIds(db, StoppedJobKind.Reconciliation);
            return db.BookLoads.Where(IsWaiting).Where(load => !stopped.Contains(load.Id)).ToListAsync();
        });
        foreach (var load in waiting)
        {
            var job = new StoppedJob
            {
                Participant = load.Participant,
                Kind = StoppedJobKind.Reconciliation,
                SubjectId = load.Id,
                Subject = $"The positions as of {MessageText.Date(load.AsOf)} are not held against the transfers.",
                StartedBy = load.LoadedBy,
            };
            await faults.RunAsync(job, () => ReconcileAsync(load));
        }
    }

    private static Task<BookLoad?> PreviousAsync(PortalDb db, BookLoad load) =>
        db
            .BookLoads.Where(row =>
                row.Participant == load.Participant
                && row.State == LoadState.Replaced
                && row.IsReconciled
                && row.AsOf == row.LatestAsOf
                && row.Id < load.Id
            )
            .OrderByDescending(row => row.Id)
            .FirstOrDefaultAsync();

    private static void AuditChanges(UnitOfWork work, SettledCase settled, List<CaseTask> wereOpen)
    {
        var opened = settled.AllTasks.Where(task => task.ClosedOn is null).Except(wereOpen).Select(TaskText.Describe);
        var closed = wereOpen
            .Where(task => task.ClosedOn is not null)
            .Select(task => $"Closed: {task.What}. {task.Closing}");
        foreach (var change in opened.Concat(closed))
        {
            work.Audit(AuditAction.Note, change, controlNumber: settled.Transfer.ControlNumber);
        }
    }

    private async Task ReconcileAsync(BookLoad load)
    {
        var actor = Actor.System(load.Participant);
        await store.WriteAsync(actor, WriteLock.Entry, work =>
            FutureLoads.UndoAsync(work.Db, load, clock, settings.Periods)
        );
        var candidates = await store.ReadAsync(db => CandidatesAsync(db, load));
        foreach (var accounts in candidates.GroupBy(each => AccountNumbers.KeyOf(each.Account)).Chunk(AccountsAtOnce))
        {
            await ReconcileAsync(actor, load, accounts);
        }

        await store.WriteAsync(actor, WriteLock.Entry, work =>
            work.Db.BookLoads.Where(row => row.Id == load.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.IsReconciled, true))
        );
    }

    private async Task<List<Candidate>> CandidatesAsync(PortalDb db, BookLoad load)
    {
        var firm = load.Participant;
        var since = load.AsOf.AddMonths(-settings.Periods.ResidualMonths);
        var followed = db
            .CaseTasks.Where(task =>
                task.Participant == firm && (task.ClosedOn == null || task.LeftBooksOn == load.AsOf)
            )
            .Select(task => task.ControlNumber);
        var settled = db.Transfers.Where(row =>
            row.Participant == firm && row.Status == TransferStatus.SettleClose && row.SettlementDate <= load.AsOf
        );
        var found = await settled
            .Where(row => row.SettlementDate >= since)
            .Concat(settled.Where(row => row.SettlementDate < since && followed.Contains(row.ControlNumber)))
            .Select(row => new Candidate(
                row.ControlNumber,
                row.Type,
                row.Receiver == firm,
                row.Receiver == firm ? row.ReceiverAccount : row.DelivererAccount,
                row.SettlementDate!.Value,
                !db.ReconciledTransfers.Any(done =>
                    done.Participant == firm && done.ControlNumber == row.ControlNumber && done.AsOf != load.AsOf
                ),
                followed.Contains(row.ControlNumber)
            ))
            .ToListAsync();
        return
        [
            .. found
                .Where(each => !each.Type.TakesBack && each.Account != "")
                .OrderBy(each => each.SettledOn)
                .ThenBy(each => each.Control, StringComparer.Ordinal),
        ];
    }

    private async Task ReconcileAsync(Actor actor, BookLoad load, IGrouping<string, Candidate>[] accounts)
    {
        // An account that assets have come into since is in use again.
        var watched = accounts
            .Select(same => same.LastOrDefault(each => each.IsReceiver || each.Type == TransferType.Full))
            .OfType<Candidate>()
            .Where(each => !each.IsReceiver)
            .Select(each => each.Control)
            .ToHashSet();
        var chosen = accounts
            .SelectMany(same => same)
            .Where(each => each.IsNew || each.HasOpenTask || watched.Contains(each.Control))
            .ToList();
        await using var db = store.Open();
        var positions = await reader.PositionsAsync(db, load, KeysOf(chosen));
        var controls = chosen.Select(each => each.Control).ToArray();
        var shown = await db
            .CaseTasks.Where(task =>
                task.Participant == actor.Firm && task.IsOnBooks && EF.Parameter(controls).Contains(task.ControlNumber)
            )
            .Select(task => task.ControlNumber)
            .ToListIfAnyAsync(controls);

        // Most delivered accounts stay empty, and need no more than that look.
        chosen.RemoveAll(each =>
            !each.IsNew
            && !each.HasOpenTask
            && !shown.Contains(each.Control)
            && !positions.Contains(AccountNumbers.KeyOf(each.Account))
        );
        if (chosen.Count == 0)
        {
            return;
        }

        var previous = await PreviousAsync(db, load);
        var baseline = new Baseline(
            previous,
            await reader.PositionsAsync(db, previous, KeysOf(chosen.Where(each => each.IsNew)))
        );
        await store.WriteAsync(actor, WriteLock.Entry, work =>
            ApplyAsync(work, load, [.. chosen.Select(each => each.Control)], watched, positions, baseline)
        );
        await store.LetOthersWriteAsync();

        static string[] KeysOf(IEnumerable<Candidate> some) =>
            [.. some.Select(each => AccountNumbers.KeyOf(each.Account)).Distinct()];
    }

    private async Task ApplyAsync(
        UnitOfWork work,
        BookLoad load,
        string[] controls,
        HashSet<string> watched,
        ILookup<string, Position> positions,
        Baseline baseline
    )
    {
        var db = work.Db;
        var firm = load.Participant;
        if (!await db.BookLoads.Where(IsWaiting).AnyAsync(row => row.Id == load.Id))
        {
            return;
        }

        var transfers = await db
            .Transfers.Where(row => row.Participant == firm && EF.Parameter(controls).Contains(row.ControlNumber))
            .OrderBy(row => row.SettlementDate)
            .ThenBy(row => row.ControlNumber)
            .ToListAsync();
        var seen = await db
            .ReconciledTransfers.Where(row =>
                row.Participant == firm && EF.Parameter(controls).Contains(row.ControlNumber)
            )
            .ToDictionaryAsync(row => row.ControlNumber, row => row.AsOf);
        var banks = await db.BankNumbersAsync();
        var all = await cases.LoadAsync(db, load, transfers, positions);
        var fresh = all.FindAll(each => seen.GetValueOrDefault(each.Transfer.ControlNumber, load.AsOf) == load.AsOf);
        foreach (var settled in all)
        {
            var control = settled.Transfer.ControlNumber;
            var wereOpen = settled.AllTasks.Where(task => task.ClosedOn is null).ToList();
            new WrongLoads(settings.Schedule, settings.Periods).Undo(settled);
            BreakFinder.Recheck(settled, watched.Contains(control));
            if (!seen.ContainsKey(control))
            {
                db.Add(
                    new ReconciledTransfer
                    {
                        Participant = firm,
                        ControlNumber = control,
                        AsOf = load.AsOf,
                    }
                );
            }

            if (fresh.Contains(settled))
            {
                new BreakFinder(settings.Schedule, settings.Periods, banks).Find(
                    settled,
                    baseline.Before(settled, fresh)
                );
            }

            if (watched.Contains(control))
            {
                new ArrivalFinder(settings.Schedule, settings.Periods).Find(settled);
            }

            db.AddRange(settled.AllTasks.Where(task => task.Id == 0));
            AuditChanges(work, settled, wereOpen);
        }
    }

    /// <param name="IsNew">It has never been held against a load of an earlier date.</param>
    private sealed record Candidate(
        string Control,
        TransferType Type,
        bool IsReceiver,
        string Account,
        DateOnly SettledOn,
        bool IsNew,
        bool HasOpenTask
    );
}
