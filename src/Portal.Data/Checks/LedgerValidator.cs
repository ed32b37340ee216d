using Portal.Validation.Calendar;
using Portal.Validation.Products;
using Portal.DataTrak.Layouts;
using Portal.Validation.Fraud;
using Portal.Data.Storage;
using Portal.Validation.Transactions;
using Portal.Data.Settings;
using Portal.Validation.Rules;

namespace Portal.Data.Checks;

/// <summary>
/// Checks valid transactions against the ledger, the masters and the clock. What ACATS would certainly reject is an
/// error; everything else is a warning.
/// </summary>
internal sealed class LedgerValidator(Store store, Encryptor encryptor, LayoutSet layouts, AcatsEditChecks acats, CustomerChecks customer, BusinessClock clock)
{
/// <param name="inputs">Each with the item that it is, if it is stored, which is no duplicate of itself.</param>
public async Task<List<List<Problem>>> RunAsync(string firm, IReadOnlyList<(Transaction Input, long? ItemId)> inputs)
{
var now = clock.Now;
var cycle = clock.NextCycle;
await using var db = store.Open();
var known = await ValidationLookups.LoadAsync(db, firm, [.. inputs.Select(each => each.Input)]);
var parties = inputs.Select(each => PartiesOf(each.Input, known)).ToList();
var related = await RelatedTransfers.LoadAsync(db, encryptor, layouts, firm, [.. parties.OfType<TransferParties>()], now.Day());

var results = new List<List<Problem>>(inputs.Count);
foreach (var ((input, itemId), own) in inputs.Zip(parties))
{
List<Problem> problems =
[
.. acats.Check(input, known, now, cycle),
.. MasterChecks.Check(input, known),
.. customer.Check(input, known),
.. FollowUpDates.Check(input, cycle.Date),
.. FollowUpChecks.Check(input, known),
.. DuplicateChecks.AgainstItems(input, itemId, known),
];
if (own is not null)
{
problems.AddRange(DuplicateChecks.AgainstTransfers(input, own, related));
problems.AddRange(related.FraudSignsOf(own, firm).Select(sign => new Problem(DuplicateChecks.SlotOf(input), sign, Level.Warning)));
}

results.Add(problems);
}

return results;
}

/// <summary>Null unless the input asks for a customer's assets, or releases them.</summary>
private TransferParties? PartiesOf(Transaction input, ValidationLookups known)
{
if (input.Product.OpensTransfer) { return input.TransferType.IsCustomerRequest ? RelatedTransfers.PartiesOf(input, encryptor) : null; }

var releasesAssets = input.Product == Catalog.AddAsset || input.Product == Catalog.AdjustTransfer;
return releasesAssets ? known.Transfers.GetValueOrDefault(input.Transfer.ControlNumber)?.Parties : null;
}
}
