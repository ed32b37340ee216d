using Portal.Data.Access;
using Portal.DataTrak.Input;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Entry;

/// <summary>Everything that a transaction must pass before it is stored, whether it came by screen, spreadsheet or API.</summary>
internal sealed class Gate(Rulebook rulebook, AcatsEncoder encoder)
{
    /// <summary>Tidies each transaction, and gives the problems of each.</summary>
    /// <param name="itemId">The item that a single transaction replaces, which is no duplicate of itself.</param>
    public Task<List<List<Problem>>> CheckAsync(Actor actor, IReadOnlyList<Transaction> transactions, long? itemId = null) =>
        Task.FromResult(transactions.Select(transaction => CheckAlone(transaction, actor.Firm)).ToList());

    /// <summary>The problems that stored items have now.</summary>
    public Task<List<List<Problem>>> RecheckAsync(Actor actor, IReadOnlyList<OpenItem> items) => CheckAsync(actor, [.. items.Select(open => open.Transaction)]);

    /// <summary>The part that needs no database: the rules, the firm, and the fit to the record layouts.</summary>
    /// <param name="firm">Null where any firm will do.</param>
    public List<Problem> CheckAlone(Transaction transaction, string? firm)
    {
        var problems = rulebook.Check(transaction).Problems;
        var submitter = transaction.Product.SubmitterField.At(0);
        if (firm is not null && transaction.Submitter != firm && !problems.Exists(problem => problem.Slot == submitter && problem.Level == Level.Error))
        {
            problems.Insert(0, Rulebook.Describe(transaction, submitter, $"must be {firm}, the firm that is sending"));
        }

        if (!problems.Exists(problem => problem.Level == Level.Error))
        {
            problems.AddRange(encoder.Misfits(transaction));
        }

        return problems;
    }
}
