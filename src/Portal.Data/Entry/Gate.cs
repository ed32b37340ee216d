using Portal.Data.Access;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Entry;

/// <summary>Everything that a transaction must pass before it is stored or sent, whether it came by screen, spreadsheet or API.</summary>
internal sealed class Gate(EntryCheck check)
{
    /// <summary>Tidies each transaction, and gives the problems of each.</summary>
    /// <param name="itemId">The item that a single transaction replaces, which is no duplicate of itself.</param>
    public Task<List<List<Problem>>> CheckAsync(Actor actor, IReadOnlyList<Transaction> transactions, long? itemId = null) =>
        Task.FromResult(transactions.Select(transaction => check.Check(transaction, actor.Firm)).ToList());

    /// <summary>The problems that stored items have now.</summary>
    public Task<List<List<Problem>>> RecheckAsync(Actor actor, IReadOnlyList<OpenItem> items) => CheckAsync(actor, [.. items.Select(open => open.Transaction)]);
}
