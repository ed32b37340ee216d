using Portal.Data.Access;
using Portal.Data.Ledger;
using Portal.Data.Storage;

namespace Portal.Data.Inquiry;

/// <summary>A firm's postings in the order in which the portal learned of them.</summary>
internal sealed class StatusEvents(Store store)
{
    /// <summary>
    /// Postings are added only under the inbox lock, so ids commit in order and none can appear behind a cursor.
    /// </summary>
    public async Task<(List<Posting> Postings, bool HasMore)> AfterAsync(
        Actor actor,
        long cursor,
        int most,
        CancellationToken cancellationToken = default
    )
    {
        actor.Demand(Permission.Read);
        var postings = await store.ReadAsync(db =>
            db.Postings.Where(row => row.Participant == actor.Firm && row.Id > cursor)
                .OrderBy(row => row.Id)
                .Take(most + 1)
                .ToListAsync(cancellationToken)
        );
        return ([.. postings.Take(most)], postings.Count > most);
    }
}
