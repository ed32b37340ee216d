using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Importing;
using Portal.Data.Storage;

namespace Portal.Data.Jobs;

/// <summary>Lists the work that has stopped, and tries it again or gives it up.</summary>
internal sealed class StoppedJobs(Store store, ImportWriter imports)
{
    public static IQueryable<StoppedJob> All(PortalDb db, DateTime now) =>
        db.StoppedJobs.Where(job => job.StoppedAt <= now);

    /// <summary>Those that the portal itself failed at, which an upload that was cut off is not.</summary>
    public static IQueryable<StoppedJob> Faults(PortalDb db) =>
        db.StoppedJobs.Where(job => job.Kind != StoppedJobKind.Upload);

    /// <summary>An administrator is given every firm's.</summary>
    public Task<List<StoppedJob>> ListAsync(Actor actor)
    {
        Demand(actor, Permission.Read);
        return store.ReadAsync(db => VisibleTo(db, actor).OrderBy(job => job.Id).ToListAsync());
    }

    public async Task RetryAsync(Actor actor, long id)
    {
        Demand(actor, Permission.Enter);
        var job = await store.ReadAsync(db => FindAsync(db, actor, id));
        if (job.Kind == StoppedJobKind.Upload)
        {
            throw new RefusedException("The portal does not have those files. Upload them again.");
        }

        if (job.Kind == StoppedJobKind.ImportedTransaction)
        {
            await imports.RetryAsync(job, actor.Name);
            return;
        }

        // Its worker takes it up again as soon as the row is gone.
        await store.WriteAsync(actor, WriteLock.Entry, work => RemoveAsync(work, id, "Tried again"));
    }

    public Task DismissAsync(Actor actor, long id)
    {
        Demand(actor, Permission.Enter);
        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var job = await RemoveAsync(work, id, "Gave up");
            switch (job.Kind)
            {
                case StoppedJobKind.Import:
                    await ImportWriter.EndAsync(work, job.SubjectId);
                    break;
                case StoppedJobKind.Report:
                    await work.Db.SavedReports.Where(report => report.Id == job.SubjectId).ExecuteDeleteAsync();
                    break;
                case StoppedJobKind.Reconciliation:
                    throw new RefusedException("Try it again, or load newer positions, which take its place.");
            }
        });
    }

    private static void Demand(Actor actor, Permission unlessAdministrator) =>
        actor.Demand(actor.May(Permission.Administer) ? Permission.Administer : unlessAdministrator);

    private IQueryable<StoppedJob> VisibleTo(PortalDb db, Actor actor) =>
        All(db, store.Now).WhereGiven(!actor.May(Permission.Administer), job => job.Participant == actor.Firm);

    private async Task<StoppedJob> FindAsync(PortalDb db, Actor actor, long id) =>
        await VisibleTo(db, actor).SingleOrDefaultAsync(job => job.Id == id)
        ?? throw new RefusedException("Someone has dealt with that already.");

    private async Task<StoppedJob> RemoveAsync(UnitOfWork work, long id, string what)
    {
        var job = await FindAsync(work.Db, work.Actor, id);
        await work.Db.StoppedJobs.Where(row => row.Id == id).ExecuteDeleteAsync();
        work.Audit(AuditAction.Note, $"{what}: {job.Subject}", firm: job.Participant);
        return job;
    }
}
