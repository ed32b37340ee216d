using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Files.Sheets;

/// <summary>One transaction of a spreadsheet, the rows that it came from, and what is wrong with it.</summary>
internal sealed record SheetEntry(Transaction Transaction, List<SheetRow> Rows, List<SheetProblem> Problems)
{
    public bool IsValid => !Problems.Exists(problem => problem.Level == Level.Error);

    /// <summary>Adds what the rules found, except on cells that could not be read in the first place.</summary>
    public SheetEntry With(IEnumerable<Problem> found)
    {
        var placed = found.Select(problem => new SheetProblem(
            Rows[Math.Min(problem.Slot.Index, Rows.Count - 1)].Number,
            Transaction.Product.PlacementOf(problem.Slot.Field)?.Column ?? "",
            problem.Level,
            problem.Message
        ));

        // A cell that has an error needs no more said of it, and nothing needs saying twice.
        var refused = Problems
            .Where(known => known.Level == Level.Error)
            .Select(known => (known.Row, known.Field))
            .ToHashSet();
        var fresh = placed.Where(problem => !refused.Contains((problem.Row, problem.Field))).Except(Problems);
        return this with { Problems = [.. Problems.Concat(fresh).OrderBy(problem => problem.Row)] };
    }
}
