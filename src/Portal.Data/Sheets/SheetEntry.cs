using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Sheets;

/// <summary>One transaction of a spreadsheet, the rows that it came from, and what is wrong with it.</summary>
internal sealed record SheetEntry(Transaction Transaction, List<SheetRow> Rows, List<SheetProblem> Problems)
{
    public bool IsValid => !Problems.Exists(problem => problem.Level == Level.Error);

    /// <summary>Adds what the rules found, except on cells that could not be read in the first place.</summary>
    public SheetEntry With(IEnumerable<Problem> found)
    {
        var placed = found.Select(problem => new SheetProblem(
            Rows[Math.Min(problem.Slot.Index, Rows.Count - 1)].Number, Transaction.Product.PlacementOf(problem.Slot.Field)?.Column ?? "", problem.Level, problem.Message));
        var fresh = placed.Where(problem => !Problems.Exists(known => known.Level == Level.Error && known.Row == problem.Row && known.Field == problem.Field));
        return this with { Problems = [.. Problems.Concat(fresh).OrderBy(problem => problem.Row)] };
    }
}
