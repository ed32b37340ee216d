using Portal.Data.Access;
using Portal.Data.Jobs;
using Portal.Data.Storage;
using Portal.Validation.Calendar;

namespace Portal.Data.Statistics;

internal sealed class SavedReports(
    Store store,
    StoredFiles files,
    StatisticsBuilder statisticsBuilder,
    JobFaults faults
)
{
    private static readonly TimeSpan Silence = TimeSpan.FromMinutes(1);

    public Task RequestAsync(Actor actor, ReportRequest request)
    {
        actor.Demand(Permission.Read);
        request.Check();
        return store.WriteAsync(actor, WriteLock.Entry, work => Task.FromResult(
                work.Db.Add(
                    new SavedReport
                    {
                        Participant = actor.Firm,
                        Firms = request.IsAggregate ? [.. actor.Firms] : [actor.Firm],
                        IsAggregate = request.IsAggregate,
                        Categories = [.. request.Categories],
                        From = request.From,
                        To = request.To,
                        RequestedBy = actor.Name,
                        RequestedAt = work.Now,
                    }
                )
            ));
    }

    public async Task<List<SavedReport>> ListAsync(Actor actor)
    {
        actor.Demand(Permission.Read);
        var reports = await store.ReadAsync(db =>
            db.SavedReports.Where(report => report.Participant == actor.Firm)
                .OrderByDescending(report => report.Id)
                .ToListAsync()
        );
        return reports.FindAll(report => report.Firms.TrueForAll(actor.Firms.Contains));
    }

    public async Task<Stream> OpenAsync(Actor actor, long id) =>
        files.OpenRead(
            (await ListAsync(actor)).Find(report => report.Id == id)?.FileId
                ?? throw new NotFoundException("That report")
        );

    /// <summary>Makes the oldest report that nobody is working on.</summary>
    public async Task MakeNextAsync()
    {
        var silentSince = store.Now - Silence;
        var report = await store.ReadAsync(db =>
            Waiting(db, silentSince).OrderBy(report => report.Id).FirstOrDefaultAsync()
        );
        if (
            report is null
            || await store.WriteAsync(Actor.System(), WriteLock.Entry, work =>
                Note(Waiting(work.Db, silentSince), report, 0, work.Now)
            ) == 0
        )
        {
            return;
        }

        var job = new StoppedJob
        {
            Participant = report.Participant,
            Kind = StoppedJobKind.Report,
            SubjectId = report.Id,
            Subject = $"The report of {MessageText.Date(report.From)} to {MessageText.Date(report.To)} was not made.",
            StartedBy = report.RequestedBy,
        };
        await faults.RunAsync(job, () => MakeAsync(report));
    }

    private async Task MakeAsync(SavedReport report)
    {
        var actor = new Actor(report.RequestedBy, Role.Inquiry, report.Participant, report.Firms);
        var request = new ReportRequest(report.From, report.To, report.Categories, report.IsAggregate);
        var statistics = await statisticsBuilder.CountAsync(actor, request, percent =>
            store.WriteAsync(actor, WriteLock.Entry, work => Note(work.Db.SavedReports, report, percent, work.Now))
        );
        var (name, content) = StatisticsBuilder.ToFile(
            statistics,
            request,
            report.Participant,
            Eastern.FromUtc(report.RequestedAt).Day()
        );
        await store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            report.FileId = (await files.AddAsync(work.Db, new MemoryStream(content))).Id;
            report.FileName = name;
            report.Percent = 100;
            work.Db.Update(report);
        });
    }

    private static IQueryable<SavedReport> Waiting(PortalDb db, DateTime silentSince) =>
        db
            .SavedReports.Where(report =>
                report.FileId == null && (report.WorkedAt == null || report.WorkedAt < silentSince)
            )
            .Where(report =>
                !db.StoppedJobs.Any(job => job.Kind == StoppedJobKind.Report && job.SubjectId == report.Id)
            );

    private static Task<int> Note(IQueryable<SavedReport> reports, SavedReport report, int percent, DateTime now) =>
        reports
            .Where(row => row.Id == report.Id)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.Percent, percent).SetProperty(row => row.WorkedAt, now)
            );
}
