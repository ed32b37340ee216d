using Portal.Data.Books;
using Portal.Data.Reconciling;
using Portal.Data.Settings;
using Portal.Data.Storage;
using Portal.Validation.Calendar;
using Portal.Validation.Fraud;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Data.Checks;

/// <summary>
/// Checks valid transactions against the ledger, the masters and the clock. What ACATS would certainly reject is an
/// error; everything else is a warning.
/// </summary>
internal sealed class LedgerValidator(
    Store store,
    Encryptor encryptor,
    LayoutHistory layouts,
    AcatsEditChecks acats,
    CustomerChecks customer,
    BookReader bookReader,
    RunningAccounts runningAccounts,
    BusinessClock clock
)
{
    /// <param name="inputs">Each with the item that it is, if it is stored, which is no duplicate of itself.</param>
    public async Task<List<List<Problem>>> CheckAsync(
        string firm,
        IReadOnlyList<(Transaction Input, long? ItemId)> inputs
    )
    {
        var now = clock.Now;
        var cycle = clock.NextCycle;
        await using var db = store.Open();
        var lookups = await ValidationLookups.LoadAsync(db, firm, [.. inputs.Select(each => each.Input)]);
        var parties = inputs.Select(each => PartiesOf(each.Input, lookups)).ToList();
        var related = await RelatedTransfers.LoadAsync(
            db,
            encryptor,
            layouts,
            firm,
            [.. parties.OfType<TransferParties>()],
            now.Day()
        );

        var ownAccounts = inputs.Select(each =>
            BookChecks.OwnAccountOf(each.Input) is { } field ? each.Input[field.At(0)] : null
        );
        var books = await bookReader.ReadAsync(db, firm, ownAccounts.OfType<string>(), BookList.Accounts);

        var cases = await CaseChecks.LoadAsync(db, runningAccounts, firm, [.. inputs.Select(each => each.Input)]);
        var results = new List<List<Problem>>(inputs.Count);
        foreach (var ((input, itemId), own) in inputs.Zip(parties))
        {
            List<Problem> problems =
            [
                .. acats.Check(input, lookups, now, cycle),
                .. MasterChecks.Check(input, lookups),
                .. customer.Check(input, lookups),
                .. BookChecks.Check(input, books),
                .. FollowUpDates.Check(input, cycle.Date),
                .. FollowUpChecks.Check(input, lookups),
                .. cases.Check(input, itemId),
                .. DuplicateChecks.AgainstItems(input, itemId, lookups),
            ];
            if (own is not null)
            {
                problems.AddRange(DuplicateChecks.AgainstTransfers(input, own, related));
                problems.AddRange(
                    related
                        .FraudSignsOf(own, firm)
                        .Select(sign => new Problem(DuplicateChecks.SlotOf(input), sign, Level.Warning))
                );
            }

            results.Add(problems);
        }

        return results;
    }

    /// <summary>Null unless the input asks for a customer's assets, or releases them.</summary>
    private TransferParties? PartiesOf(Transaction input, ValidationLookups lookups)
    {
        if (input.Product.OpensTransfer)
        {
            return input.TransferType.IsCustomerRequest ? RelatedTransfers.PartiesOf(input, encryptor) : null;
        }

        var releasesAssets = input.Product == Catalog.AddAsset || input.Product == Catalog.AdjustTransfer;
        return releasesAssets ? lookups.Transfers.GetValueOrDefault(input.Transfer.ControlNumber)?.Parties : null;
    }
}
