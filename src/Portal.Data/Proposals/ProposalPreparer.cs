using Portal.Data.Access;
using Portal.Data.Books;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Data.WorkItems;

namespace Portal.Data.Proposals;

/// <summary>Keys the clean proposals of the firms that have chosen so. It sends nothing.</summary>
internal sealed class ProposalPreparer(Store store, Proposer proposer, ProposalAnswers answers)
{
    private const string Prefix = "prepares-proposals:";
    private const int AtOnce = 100;

    // What each firm's open transfers and books were when they last gave nothing more to do.
    private readonly Dictionary<string, string> _settled = [];

    public Task<bool> IsOnAsync(Actor actor)
    {
        actor.Demand(Permission.Read);
        var name = Prefix + actor.Firm;
        return store.ReadAsync(db => db.Values.AnyAsync(value => value.Name == name && value.Value == "on"));
    }

    public Task SetAsync(Actor actor, bool isOn)
    {
        actor.Demand(Permission.ManageFirm);
        var word = isOn ? "on" : "off";
        return store.WriteAsync(actor, WriteLock.Entry, async work =>
        {
            await RuntimeSettings.SetAsync(work.Db, Prefix + actor.Firm, word);
            work.AuditAdministration([actor.Firm], $"Turned the preparing of clean proposals {word}.");
        });
    }

    public async Task PrepareAsync()
    {
        var names = await store.ReadAsync(db =>
            db.Values.Where(value => value.Name.StartsWith(Prefix) && value.Value == "on")
                .Select(value => value.Name)
                .ToListAsync()
        );
        foreach (var name in names)
        {
            try
            {
                await PrepareAsync(Actor.System(name[Prefix.Length..]) with { Role = Role.Operator });
            }
            catch (RefusedException)
            {
                // A person or another node was quicker. The next round takes what is left.
            }
        }
    }

    private async Task PrepareAsync(Actor actor)
    {
        await using var db = store.Open();

        // Once for each revision, so that an item which someone has deleted does not come back.
        var dismissed = Dismissals.OfDuties(db, actor.Firm);
        var waiting = await db
            .Transfers.Where(row => row.Participant == actor.Firm && row.Due != null)
            .Where(row =>
                !dismissed.Any(duty => duty.ControlNumber == row.ControlNumber && duty.Revision == row.Revision)
            )
            .Where(row => row.DismissedRevision != row.Revision && row.ReviewedRevision != row.Revision)
            .Where(row =>
                !db.ProposalAnswers.Any(answer =>
                    answer.Participant == actor.Firm
                    && answer.ControlNumber == row.ControlNumber
                    && answer.Revision == row.Revision
                )
            )
            .OrderBy(row => row.Due)
            .Select(row => new { row.ControlNumber, row.AsOf })
            .ToListAsync();
        var state = $"{FirmBooks.VersionOf(await BookReader.CurrentAsync(db, actor.Firm))} {string.Concat(waiting)}";
        if (_settled.GetValueOrDefault(actor.Firm) == state)
        {
            return;
        }

        foreach (var some in waiting.Chunk(AtOnce))
        {
            var proposals = await proposer.ListAsync(actor, some.Select(each => each.ControlNumber));
            if (proposals.FindAll(each => each.IsClean) is { Count: > 0 } clean)
            {
                await answers.AcceptCleanAsync(actor, clean);
            }
        }

        _settled[actor.Firm] = state;
    }
}
