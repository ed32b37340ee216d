using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Ledger;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Calendar;

namespace Portal.Data.Carriers;

/// <summary>Records that the firm has answered a carrier's soft reject through IPS, outside the portal.</summary>
internal sealed class CarrierCorrections(Store store, Encryptor encryptor, BusinessClock clock)
{
    /// <param name="kind">REP or BEN.</param>
    public Task RecordAsync(Actor actor, Asset shown, string kind)
    {
        actor.Demand(Permission.Enter);
        var correction = $"a {kind} on {MessageText.Date(clock.Now.Day())}";
        return store.WriteAsync(actor, WriteLock.Inbox, async work =>
        {
            var changed = await work
                .Db.Assets.Where(row => row.Participant == actor.Firm && row.ControlNumber == shown.ControlNumber)
                .Where(row => row.Sequence == shown.Sequence && row.AnswerAsOf == shown.AnswerAsOf)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.Correction, correction));
            if (changed == 0)
            {
                throw new RefusedException("The carrier has answered again since this was shown. Read that first.");
            }

            var text = $"Sent a {kind} through IPS for asset {shown.Sequence}.";
            work.Db.Add(
                new TransferNote
                {
                    Participant = actor.Firm,
                    ControlNumber = shown.ControlNumber,
                    Author = actor.Name,
                    At = work.Now,
                    Text = encryptor.SealText(text),
                }
            );
            work.Audit(AuditAction.Note, text, controlNumber: shown.ControlNumber);
        });
    }
}
