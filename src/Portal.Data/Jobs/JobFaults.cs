using Microsoft.Extensions.Logging;
using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Storage;

namespace Portal.Data.Jobs;

/// <summary>Sets a job aside when it meets a lasting fault, so that the jobs behind it go on.</summary>
internal sealed partial class JobFaults(Store store, ILogger<JobFaults> logger)
{
    /// <summary>The ids of the subjects of that kind that are set aside.</summary>
    public static IQueryable<long> StoppedIds(PortalDb db, StoppedJobKind kind) =>
        db.StoppedJobs.Where(job => job.Kind == kind).Select(job => job.SubjectId);

    /// <summary>An outage is thrown, and the job is then tried again.</summary>
    /// <param name="job">Is stored if the work fails.</param>
    public async Task RunAsync(StoppedJob job, Func<Task> run)
    {
        try
        {
            await run();
        }
        catch (Exception fault) when (Outage.IsLasting(fault))
        {
            await store.WriteAsync(Actor.System(job.Participant), WriteLock.Entry, async work =>
            {
                // Another node may have met the same fault.
                if (!await StoppedIds(work.Db, job.Kind).ContainsAsync(job.SubjectId))
                {
                    SetAside(work, job, fault);
                }
            });
        }
    }

    /// <summary>In the caller's transaction.</summary>
    public void SetAside(UnitOfWork work, StoppedJob job, Exception fault)
    {
        job.Id = 0;
        job.Cause = StoppedJob.CauseOf(fault);
        job.StoppedAt = work.Now;
        work.Db.Add(job);
        work.Audit(AuditAction.Note, $"Set aside: {job.Subject} {job.Cause}");
        Log($"{job.Kind} {job.SubjectId}", fault);
    }

    /// <summary>The fault's message may quote a value, so it is logged only masked.</summary>
    public void Log(string what, Exception fault) =>
        WasSetAside(logger, what, fault.GetType().Name, Outage.CauseOf(fault), fault.StackTrace);

    [LoggerMessage(LogLevel.Error, "{What} was set aside after a {Type}: {Cause} {Trace}")]
    private static partial void WasSetAside(ILogger logger, string what, string type, string cause, string? trace);
}
