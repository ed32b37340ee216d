using Portal.Data.Access;
using Portal.DataTrak.Input;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Checks;

/// <summary>
/// Everything that a transaction must pass before it is stored or sent, whether it came by screen, spreadsheet or API.
/// </summary>
internal sealed class TransactionValidator(
    OfflineValidator offlineValidator,
    LedgerValidator ledgerValidator,
    DocumentChecks documentChecks
)
{
    /// <summary>How many transactions to give it at a time.</summary>
    public const int AtOnce = 1000;

    /// <summary>Tidies each transaction, and gives the problems of each.</summary>
    /// <param name="inputs">Each with the item that it is or replaces, if any.</param>
    public async Task<List<List<Problem>>> CheckAsync(
        Actor actor,
        IReadOnlyList<(Transaction Input, long? ItemId)> inputs
    )
    {
        var problems = inputs.Select(each => offlineValidator.Check(each.Input, actor.Firm)).ToList();
        bool IsSound(int index) =>
            inputs[index].Input.Product.Channel == Channel.Acats
            && !problems[index].Exists(problem => problem.Level == Level.Error);

        // Only what is valid in itself is held against the ledger.
        var sound = Enumerable.Range(0, inputs.Count).Where(IsSound).ToList();
        var copies = sound.ConvertAll(index => (inputs[index].Input.Copy(), inputs[index].ItemId));
        var againstLedger = await ledgerValidator.CheckAsync(actor.Firm, copies);
        foreach (var (index, found) in sound.Zip(againstLedger))
        {
            problems[index].AddRange(found);
        }

        foreach (
            var (index, (input, _)) in inputs.Index().Where(each => each.Item.Input.Product.Channel != Channel.Acats)
        )
        {
            problems[index].AddRange(await documentChecks.CheckAsync(actor.Firm, input));
        }

        return problems;
    }
}
