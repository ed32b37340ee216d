using Portal.DataTrak.Aip;
using Portal.Sandbox.Acats;
using Portal.Sandbox.Firms;
using Portal.Sandbox.Masters;
using Portal.Validation.Identifiers;
using Portal.Validation.Rules;

namespace Portal.Sandbox;

/// <summary>A stand-in for NSCC. It reads DataTrak files from one folder and writes output files to another.</summary>
internal sealed class ClearingHouse(
    SandboxFolders folders,
    LayoutSet layouts,
    Rulebook rulebook,
    Schedule schedule,
    SandboxSettings settings,
    string sysId = Envelope.SandboxSysId,
    string aipSysId = AipRecords.SandboxSysId
)
{
    private readonly LifeCycle _lifeCycle = new(schedule);

    public bool HasInput => SandboxStorage.Waiting(folders).Count > 0;

    /// <summary>The Eastern time that it has reached; null before its first run.</summary>
    public DateTime? ReadClock()
    {
        using var storage = new SandboxStorage(folders with { In = folders.Store });

        // The portal asks as it starts, which is before any layout can be overridden again.
        if (storage.State.Clock is not null && StoredRecords.Follow(storage.State, layouts))
        {
            storage.Commit();
        }

        return storage.State.Clock;
    }

    /// <summary>Starts the clock of a sandbox that has never run.</summary>
    public void SetClock(DateTime eastern)
    {
        using var storage = new SandboxStorage(folders with { In = folders.Store });
        storage.State.Clock ??= eastern;
        storage.Commit();
    }

    /// <summary>Writes the participant and security masters into its store, and gives their paths.</summary>
    public List<string> PublishMasters() =>
        [
            .. MasterFiles.Names.Select(name =>
            {
                var path = Path.Combine(Directory.CreateDirectory(folders.Store).FullName, name);
                using var file = File.Create(path);
                using var master = MasterFiles.Open(name);
                master.CopyTo(file);
                return path;
            }),
        ];

    /// <summary>
    /// Takes every waiting file, after ending any days that have been skipped. Gives the files written.
    /// </summary>
    /// <param name="thenMoveTo">Where to leave the clock, if later than <paramref name="at"/>.</param>
    /// <param name="asked">The firms to which the automatic firms send their next requests.</param>
    public List<string> RunCycle(DateTime at, TimeOnly? thenMoveTo = null, IEnumerable<ParticipantNumber>? asked = null)
    {
        using var storage = new SandboxStorage(folders);
        var written = OpenDay(storage, at.Day());
        if (at < storage.State.Clock)
        {
            throw new SandboxException(
                $"The sandbox has reached {Eastern.Format(storage.State.Clock.Value)}, and cannot go back."
            );
        }

        // Past the last deadline there is no cycle left to join, and every cutoff has been missed.
        var next = schedule.CycleAt(at);
        var cycle = next.Date == at.Day() ? next : new Cycle(at.Day(), schedule.Deadlines.Count, TimeOnly.MaxValue);
        var context = new CycleContext(storage, layouts, rulebook, _lifeCycle, settings, cycle);
        new AcatsCycle(context).Process(
            new DataTrakSimulator(context, sysId, aipSysId).Take(SandboxStorage.Waiting(folders))
        );
        new AcatsCycle(context).Process(new AutomaticFirms(context).Answers());
        new AcatsCycle(context).Process(new AutomaticFirms(context).Requests(asked ?? []));
        new FundCompany(context).Answer();
        new Carrier(context).Answer();
        foreach (var (firm, records) in context.Gathered(OutputKind.Multicycle))
        {
            storage.State.DayRecords[firm] = [.. storage.State.DayRecords.GetValueOrDefault(firm, []), .. records];
        }

        new PrintedReports(context).OfCycle();
        context.WriteFiles();
        storage.State.Clock = thenMoveTo is { } later ? at.Day().ToDateTime(later) : at;
        return [.. written, .. storage.Commit()];
    }

    /// <summary>Ages every transfer and writes the day's files, after ending any days that have been skipped.</summary>
    /// <param name="nextMorning">Where to leave the clock on the next business day.</param>
    public List<string> EndDay(DateOnly date, TimeOnly nextMorning = default)
    {
        using var storage = new SandboxStorage(folders);
        return [.. OpenDay(storage, date), .. EndOpenDay(storage, nextMorning)];
    }

    private List<string> OpenDay(SandboxStorage storage, DateOnly date)
    {
        if (!schedule.IsBusinessDay(date))
        {
            throw new SandboxException(
                $"NSCC is closed on {MessageText.Date(date)}. "
                    + $"The next business day is {MessageText.Date(schedule.AddBusinessDays(date, 1))}."
            );
        }

        StoredRecords.Follow(storage.State, layouts);
        storage.State.Clock ??= date.ToDateTime(TimeOnly.MinValue);
        if (date < storage.State.Clock.Value.Day())
        {
            throw new SandboxException(
                $"The sandbox is past {MessageText.Date(date)}. "
                    + $"Its open day is {MessageText.Date(storage.State.Clock.Value.Day())}."
            );
        }

        var written = new List<string>();
        while (storage.State.Clock.Value.Day() < date)
        {
            written.AddRange(EndOpenDay(storage, TimeOnly.MinValue));
        }

        return written;
    }

    private List<string> EndOpenDay(SandboxStorage storage, TimeOnly nextMorning)
    {
        var state = storage.State;
        var context = new CycleContext(
            storage,
            layouts,
            rulebook,
            _lifeCycle,
            settings,
            new Cycle(state.Clock!.Value.Day(), 0, TimeOnly.MaxValue)
        );
        new EndOfDay(context).Close();
        new FundCompany(context).Answer();
        new Carrier(context).Answer();
        new PrintedReports(context).OfEvening();
        context.WriteFiles();
        state.Clock = schedule.AddBusinessDays(context.Date, 1).ToDateTime(nextMorning);
        state.Pass = 0;
        state.LastControlSequence = 0;
        state.Batches = [];
        state.FileNames = [];
        state.DayRecords = [];
        return storage.Commit();
    }
}
