using Portal.Data.Access;
using Portal.Data.Entry;
using Portal.Data.Storage;
using Portal.Validation.Fields;
using Portal.Validation.Transactions;

namespace Portal.Data.Proposals;

/// <summary>What a sender must know of items that came from proposals, or that depart from them.</summary>
internal sealed class ProposalChecks(Store store, Proposer proposer)
{
    private const int MostChanges = 5;

    /// <summary>Warnings by item id.</summary>
    public async Task<ILookup<long, string>> CheckAsync(Actor actor, IEnumerable<OpenItem> items)
    {
        actor.Demand(Permission.Enter);
        var answering = items.Where(open => ProposalFacts.Answering.Contains(open.Transaction.Product)).ToList();
        var ids = answering.Select(open => open.Item.Id).ToArray();
        var answers =
            ids.Length == 0
                ? []
                : await store.ReadAsync(db =>
                    db.ProposalAnswers.Where(row => EF.Parameter(ids).Contains(row.ItemId))
                        .ToDictionaryAsync(row => row.ItemId)
                );
        var proposals =
            ids.Length == 0
                ? []
                : await proposer.ListAsync(actor, answering.Select(open => open.Transaction.Transfer.ControlNumber));
        var current = proposals.ToDictionary(each => each.Transfer.ControlNumber);
        return answering
            .SelectMany(
                open =>
                    WarningsOf(
                        open.Transaction,
                        answers.GetValueOrDefault(open.Item.Id),
                        current.GetValueOrDefault(open.Transaction.Transfer.ControlNumber)
                    ),
                (open, warning) => (open.Item.Id, warning)
            )
            .ToLookup(each => each.Id, each => each.warning);
    }

    /// <param name="answer">Null for an item that was imported, came by the API, or is older than the books.</param>
    private static IEnumerable<string> WarningsOf(Transaction input, ProposalAnswer? answer, Proposal? now)
    {
        if (answer is { Departure: not "" })
        {
            yield return answer.Departure;
        }

        if (now is null || now.Substance == answer?.Substance)
        {
            yield break;
        }

        if (answer is not null)
        {
            var proposed = now.Transactions.Find(each => each.Product == input.Product);
            var changes = proposed is null
                ? []
                : Differences
                    .Between(input, proposed)
                    .Where(change => !change.StartsWith(TransferFields.Reference.Label, StringComparison.Ordinal));
            yield return (
                "The books or the transfer have changed since it was keyed. "
                + $"The proposal is now: {now.Summary}. {string.Join("; ", changes.Take(MostChanges))}"
            ).TrimEnd();
        }
        else if (ProposalAnswers.Departs(now, input))
        {
            yield return now.Departure;
        }
    }
}
