using Portal.Data.Access;
using Portal.Data.Desk;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Entry;

/// <summary>Everything that a transaction must pass before it is stored or sent, whether it came by screen, spreadsheet or API.</summary>
internal sealed class Gate(EntryCheck check, DeskChecks desk)
{
    /// <summary>How many transactions to give it at a time.</summary>
    public const int AtOnce = 1000;

    /// <summary>Tidies each transaction, and gives the problems of each.</summary>
    /// <param name="inputs">Each with the item that it is or replaces, if any.</param>
    public async Task<List<List<Problem>>> CheckAsync(Actor actor, IReadOnlyList<(Transaction Input, long? ItemId)> inputs)
    {
        var problems = inputs.Select(each => check.Check(each.Input, actor.Firm)).ToList();
        var sound = Enumerable.Range(0, inputs.Count).Where(index => inputs[index].Input.Product.Channel == Channel.Acats && !problems[index].Exists(problem => problem.Level == Level.Error)).ToList();
        foreach (var (index, found) in sound.Zip(await desk.RunAsync(actor.Firm, [.. sound.Select(index => (inputs[index].Input.Copy(), inputs[index].ItemId))])))
        {
            problems[index].AddRange(found);
        }

        return problems;
    }
}
