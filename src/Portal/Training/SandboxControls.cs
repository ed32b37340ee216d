using Portal.Data.Audit;
using Portal.Data.Inbox;
using Portal.Data.Outbox;
using Portal.Data.Storage;
using Portal.Sandbox;
using Portal.Validation.Calendar;
using Portal.Validation.Identifiers;

namespace Portal.Training;

/// <summary>Runs the sandbox inside the portal. The two still meet only through the outbox and inbox folders.</summary>
internal sealed class SandboxControls(
    ClearingHouse clearingHouse,
    SandboxClock sandboxClock,
    BusinessClock clock,
    OutboxDispatcher dispatcher,
    InboxPoller poller,
    DemoBooks books,
    Store store
) : IDisposable
{
    public static readonly TimeOnly Morning = new(8, 30);

    private readonly SemaphoreSlim _oneRun = new(1);

    /// <summary>Answers whatever has been sent, without moving the clock.</summary>
    public Task AnswerAsync() =>
        RunAsync(_ =>
        {
            if (clearingHouse.HasInput)
            {
                clearingHouse.RunCycle(clock.Now);
            }
        });

    /// <summary>Closes the next cycle. After the day's last, the day ends too.</summary>
    public Task RunCycleAsync(Actor actor) => ActAsync(actor, "Ran a sandbox cycle.", asked =>
        {
            var cycle = clock.NextCycle;
            var isLast = cycle.Deadline == clock.Schedule.LastCycle;
            clearingHouse.RunCycle(cycle.Closes, isLast ? null : cycle.Deadline.AddMinutes(1));
            if (isLast)
            {
                EndDay(asked);
            }
        });

    public Task EndDayAsync(Actor actor) => ActAsync(actor, "Ended the sandbox's day.", asked =>
        {
            clearingHouse.RunCycle(clock.Now);
            EndDay(asked);
        });

    public void Dispose() => _oneRun.Dispose();

    private void EndDay(List<ParticipantNumber> asked)
    {
        var morning = Morning < clock.Schedule.LastCycle ? Morning : clock.Schedule.Deadlines[0];
        clearingHouse.EndDay(clock.Now.Day(), morning);

        // A first run of the new day, in which the automatic firms send what they have been saving up.
        clearingHouse.RunCycle(clock.Schedule.AddBusinessDays(clock.Now.Day(), 1).ToDateTime(morning), asked: asked);
    }

    // The clock is everyone's, so a user who only reads may not move it.
    private async Task ActAsync(Actor actor, string detail, Action<List<ParticipantNumber>> run)
    {
        actor.Demand(actor.May(Permission.Administer) ? Permission.Administer : Permission.Enter);
        await RunAsync(run);

        // The write lock is what makes open pages load again, for the new time, when no file has come.
        await store.WriteAsync(actor, WriteLock.Inbox, work =>
        {
            work.Audit(AuditAction.Note, detail);
            return Task.CompletedTask;
        });
    }

    /// <param name="run">Is given the firms that have the demo books.</param>
    private Task RunAsync(Action<List<ParticipantNumber>> run) =>
        Task.Run(async () =>
        {
            await _oneRun.WaitAsync();
            try
            {
                await dispatcher.DeliverDueAsync(CancellationToken.None);
                run(await books.FirmsAsync());
                sandboxClock.MoveTo(clearingHouse.ReadClock() ?? clock.Now);
                await poller.PollAsync(trustsSizes: true, CancellationToken.None);
            }
            catch (SandboxException refused)
            {
                throw new RefusedException(refused.Message);
            }
            finally
            {
                _oneRun.Release();
            }
        });
}
