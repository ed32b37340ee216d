using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Cases;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Calendar;

namespace Portal.Data.Reconciling;

/// <summary>Takes a person's word that something on the books has come in since its account was delivered.</summary>
internal sealed class ArrivalDecisions(
    Store store,
    RunningAccounts accounts,
    BusinessClock clock,
    PortalSettings settings
)
{
    /// <summary>It is then an arrival, and is offered for a Residual Credit.</summary>
    public Task ConfirmNewAsync(Actor actor, TaskState shown)
    {
        actor.Demand(Permission.Enter);
        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            var account = (await accounts.LinkAsync(work.Db, [shown.Transfer])).Single();
            var state = account.Tasks.Find(each =>
                each.Task.Id == shown.Task.Id && each.Task.Participant == actor.Firm
            );
            if (state is not { MayBeNew: true, Task: var task } || task.Size != shown.Task.Size)
            {
                throw new RefusedException("That has changed since it was shown. Nothing was done; look at it again.");
            }

            if (task.IsBreak)
            {
                work.Db.Add(ArrivalInPlaceOf(task));
                CloseAsBookedOut(account, task, actor);
            }

            task.MayRepeat = false;
            work.Audit(
                AuditAction.Note,
                $"Confirmed that {task.What} came into the account after its delivery.",
                controlNumber: task.ControlNumber
            );
        });
    }

    private CaseTask ArrivalInPlaceOf(CaseTask found)
    {
        var arrival = found.Copy();
        arrival.Kind = CaseTaskKind.Arrival;
        arrival.Sequence = "";
        arrival.FollowUp = "";
        arrival.IsOnBooks = true;
        arrival.FirstSize = found.Size;
        arrival.OpenedOn = clock.Now.Day();
        arrival.DueOn = clock.Schedule.AddBusinessDays(arrival.OpenedOn, settings.Periods.ForwardDays);
        return arrival;
    }

    // No day of leaving is noted, since no later load can show that a person's word was wrong.
    private void CloseAsBookedOut(RunningAccount account, CaseTask found, Actor actor)
    {
        found.Close(clock.Now.Day(), $"{actor.Name}: It came in afterwards.");
        found.IsOnBooks = false;
        var forwarded = account
            .ArrivalsOf(found.Key)
            .Where(each => found.Sequence == "" && each.SettlesOn == found.OpenedOn);
        foreach (var each in forwarded)
        {
            each.Task.IsOnBooks = false;
        }
    }
}
