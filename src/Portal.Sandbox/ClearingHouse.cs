using Portal.DataTrak.Aip;
using Portal.Sandbox.Acats;
using Portal.Sandbox.Firms;
using Portal.Sandbox.Masters;
using Portal.Validation.Rules;

namespace Portal.Sandbox;

/// <summary>A stand-in for NSCC. It reads DataTrak files from one folder and writes output files to another.</summary>
internal sealed class ClearingHouse(
    SandboxFolders folders, LayoutSet layouts, Rulebook rulebook, Schedule schedule, SandboxSettings settings, string sysId = Envelope.SandboxSysId, string aipSysId = AipRecords.SandboxSysId)
{
    private readonly LifeCycle _life = new(schedule);

    public bool HasInput => Shelf.Waiting(folders).Count > 0;

    /// <summary>The Eastern time that it has reached; null before its first run.</summary>
    public DateTime? ReadClock()
    {
        using var shelf = new Shelf(folders with { In = folders.Store });
        return shelf.Books.Clock;
    }

    /// <summary>Starts the clock of a sandbox that has never run.</summary>
    public void SetClock(DateTime eastern)
    {
        using var shelf = new Shelf(folders with { In = folders.Store });
        shelf.Books.Clock ??= eastern;
        shelf.Commit();
    }

    /// <summary>Writes the participant and security masters into its store, and gives their paths.</summary>
    public List<string> PublishMasters() => [.. MasterFiles.Names.Select(name =>
    {
        var path = Path.Combine(Directory.CreateDirectory(folders.Store).FullName, name);
        using var file = File.Create(path);
        using var master = MasterFiles.Open(name);
        master.CopyTo(file);
        return path;
    })];

    /// <summary>Takes every waiting file, after ending any days that have been skipped. Gives the files written.</summary>
    /// <param name="thenMoveTo">Where to leave the clock, if later than <paramref name="at"/>.</param>
    public List<string> RunCycle(DateTime at, TimeOnly? thenMoveTo = null)
    {
        using var shelf = new Shelf(folders);
        var written = OpenDay(shelf, at.Day());
        if (at < shelf.Books.Clock)
        {
            throw new SandboxException($"The sandbox has reached {Eastern.Format(shelf.Books.Clock.Value)}, and cannot go back.");
        }

        // Past the last deadline there is no cycle left to join, and every cutoff has been missed.
        var next = schedule.CycleAt(at);
var cycle = next.Date == at.Day() ? next : new Cycle(at.Day(), schedule.Deadlines.Count, TimeOnly.MaxValue);
        var run = new Run(shelf, layouts, rulebook, _life, settings, cycle);
        new CycleWork(run).Process(new DataTrakDesk(run, sysId, aipSysId).Take(Shelf.Waiting(folders)));
        new CycleWork(run).Process(new AutomaticFirms(run).Answers());
        new FundCompany(run).Answer();
        new Carrier(run).Answer();
        foreach (var (firm, records) in run.Gathered(OutputKind.Multicycle))
        {
            shelf.Books.DayRecords[firm] = [.. shelf.Books.DayRecords.GetValueOrDefault(firm, []), .. records];
        }

        new PrintedReports(run).OfCycle();
        run.WriteFiles();
        shelf.Books.Clock = thenMoveTo is { } later ? at.Day().ToDateTime(later) : at;
        return [.. written, .. shelf.Commit()];
    }

    /// <summary>Ages every transfer and writes the day's files, after ending any days that have been skipped.</summary>
    /// <param name="nextMorning">Where to leave the clock on the next business day.</param>
    public List<string> EndDay(DateOnly date, TimeOnly nextMorning = default)
    {
        using var shelf = new Shelf(folders);
        return [.. OpenDay(shelf, date), .. EndOpenDay(shelf, nextMorning)];
    }

    private List<string> OpenDay(Shelf shelf, DateOnly date)
    {
        if (!schedule.IsBusinessDay(date))
        {
            throw new SandboxException($"NSCC is closed on {Words.Date(date)}. The next business day is {Words.Date(schedule.AddBusinessDays(date, 1))}.");
        }

        shelf.Books.Clock ??= date.ToDateTime(TimeOnly.MinValue);
        if (date < shelf.Books.Clock.Value.Day())
        {
            throw new SandboxException($"The sandbox is past {Words.Date(date)}. Its open day is {Words.Date(shelf.Books.Clock.Value.Day())}.");
        }

        var written = new List<string>();
        while (shelf.Books.Clock.Value.Day() < date)
        {
            written.AddRange(EndOpenDay(shelf, TimeOnly.MinValue));
        }

        return written;
    }

    private List<string> EndOpenDay(Shelf shelf, TimeOnly nextMorning)
    {
        var books = shelf.Books;
        var run = new Run(shelf, layouts, rulebook, _life, settings, new Cycle(books.Clock!.Value.Day(), 0, TimeOnly.MaxValue));
        new Evening(run).Close();
        new FundCompany(run).Answer();
        new Carrier(run).Answer();
        new PrintedReports(run).OfEvening();
        run.WriteFiles();
        books.Clock = schedule.AddBusinessDays(run.Date, 1).ToDateTime(nextMorning);
books.Pass = 0;
books.LastControlSequence = 0;
        books.Batches = [];
books.FileNames = [];
books.DayRecords = [];
        return shelf.Commit();
    }
}
