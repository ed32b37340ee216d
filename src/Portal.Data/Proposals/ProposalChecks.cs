using Portal.Data.Access;
using Portal.Data.Entry;
using Portal.Data.Storage;

namespace Portal.Data.Proposals;

/// <summary>What a sender must know of items that came from proposals, or that depart from them.</summary>
internal sealed class ProposalChecks(Store store, Proposer proposer)
{
    /// <summary>Warnings by item id.</summary>
    public async Task<ILookup<long, string>> CheckAsync(Actor actor, IEnumerable<Item> items)
    {
        actor.Demand(Permission.Enter);
        var ids = items.Select(item => item.Id).ToArray();
        var answers = await store.ReadAsync(db =>
            db.ProposalAnswers.Where(row => EF.Parameter(ids).Contains(row.ItemId)).ToListAsync()
        );
        var proposals =
            answers.Count == 0 ? [] : await proposer.ListAsync(actor, answers.Select(each => each.ControlNumber));
        var current = proposals.ToDictionary(each => each.Transfer.ControlNumber);

        IEnumerable<string> WarningsOf(ProposalAnswer answer)
        {
            if (answer.Departure != "")
            {
                yield return answer.Departure;
            }

            if (current.TryGetValue(answer.ControlNumber, out var now) && now.Substance != answer.Substance)
            {
                yield return "The books or the transfer have changed since it was keyed. "
                    + $"The proposal is now: {now.Summary}.";
            }
        }

        return answers
            .SelectMany(WarningsOf, (answer, warning) => (answer.ItemId, warning))
            .ToLookup(each => each.ItemId, each => each.warning);
    }
}
