using Portal.Data.Access;
using Portal.Data.Audit;
using Portal.Data.Ledger;
using Portal.Data.Storage;
using Portal.Validation.Fields;

namespace Portal.Data.Inquiry;

internal sealed class Notes(Store store, Encryptor encryptor)
{
    private const int Longest = 2000;

    public async Task<List<(TransferNote Note, string Text)>> ListAsync(Actor actor, string control)
    {
        actor.Demand(Permission.Read);
        var notes = await store.ReadAsync(db =>
            db.Notes.Where(note => note.Participant == actor.Firm && note.ControlNumber == control)
                .OrderBy(note => note.Id)
                .ToListAsync()
        );
        return [.. notes.Select(note => (note, Masks.InText(encryptor.OpenText(note.Text))))];
    }

    public Task AddAsync(Actor actor, string control, string text)
    {
        actor.Demand(Permission.Enter);
        text = text.Trim();
        if (text.Length is 0 or > Longest)
        {
            throw new RefusedException($"Write a note of up to {MessageText.Number(Longest)} characters.");
        }

        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            if (!await work.Db.Transfers.AnyAsync(row => row.Participant == actor.Firm && row.ControlNumber == control))
            {
                throw new NotFoundException("That transfer");
            }
            work.Db.Add(
                new TransferNote
                {
                    Participant = actor.Firm,
                    ControlNumber = control,
                    Author = actor.Name,
                    At = work.Now,
                    Text = encryptor.SealText(text),
                }
            );
            work.Audit(AuditAction.Note, "Left a note.", controlNumber: control);
        });
    }
}
