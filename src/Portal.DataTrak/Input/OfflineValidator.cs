using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.DataTrak.Input;

/// <summary>The checks that need no database: the rules, the sending firm, and the fit to the record layouts.</summary>
internal sealed class OfflineValidator(Rulebook rulebook, AcatsEncoder encoder)
{
    /// <summary>Tidies the transaction, and gives its problems.</summary>
    /// <param name="firm">Null where any firm will do.</param>
    public List<Problem> Check(Transaction transaction, string? firm)
    {
        var problems = rulebook.Check(transaction).Problems;
        var submitter = transaction.Product.SubmitterField.At(0);
        if (
            firm is not null
            && transaction.Submitter != firm
            && !problems.Exists(problem => problem.Slot == submitter && problem.Level == Level.Error)
        )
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
