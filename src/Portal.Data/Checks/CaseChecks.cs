using Portal.Data.Books;
using Portal.Data.Cases;
using Portal.Data.Ledger;
using Portal.Data.Papers;
using Portal.Data.Reconciling;
using Portal.Data.Storage;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Data.Checks;

/// <summary>Warns of input that goes against what is known of its case: a rescission, or what has arrived.</summary>
internal sealed class CaseChecks(HashSet<string> rescinded, Dictionary<Transaction, RunningAccount> accounts)
{
    // What the inputs that were checked before, and are not stored yet, would take. They may be rows of one file.
    private readonly Dictionary<(RunningAccount Account, string Key), decimal> _taken = [];

    public static async Task<CaseChecks> LoadAsync(
        PortalDb db,
        RunningAccounts runningAccounts,
        string firm,
        List<Transaction> inputs
    )
    {
        var rescinded = inputs.Exists(CarriesOn) ? await Rescissions.OpenAsync(db, firm) : [];
        var credits = inputs.FindAll(input => input.Product == Catalog.ResidualCredit);
        var accounts = credits.Count == 0 ? [] : await AccountsAsync(db, runningAccounts, firm, credits);
        return new CaseChecks([.. rescinded.Select(each => each.ControlNumber)], accounts);
    }

    public IEnumerable<Problem> Check(Transaction input, long? itemId)
    {
        if (CarriesOn(input) && rescinded.Contains(input.Transfer.ControlNumber))
        {
            const string Warning =
                "The customer's rescission is attached to this transfer. Reject it, or withdraw that paper.";
            return [new Problem(DuplicateChecks.SlotOf(input), Warning, Level.Warning)];
        }

        return accounts.TryGetValue(input, out var account) ? [.. Excesses(input, itemId, account)] : [];
    }

    private static bool CarriesOn(Transaction input) =>
        !input.Product.OpensTransfer && input.Product != Catalog.RejectTransfer;

    // Nothing is known of an account until a load of positions has been held against its delivery.
    private static async Task<Dictionary<Transaction, RunningAccount>> AccountsAsync(
        PortalDb db,
        RunningAccounts runningAccounts,
        string firm,
        List<Transaction> credits
    )
    {
        var deliveries = await runningAccounts.DeliveriesAsync(db, firm, credits);
        var controls = deliveries.Values.Select(transfer => transfer.ControlNumber).Distinct().ToArray();
        var reconciled = await db
            .ReconciledTransfers.Where(row =>
                row.Participant == firm && EF.Parameter(controls).Contains(row.ControlNumber)
            )
            .Select(row => row.ControlNumber)
            .ToListIfAnyAsync(controls);
        var known = deliveries.Values.IntersectBy(reconciled, transfer => transfer.ControlNumber);
        var accounts = await runningAccounts.LoadAsync(db, db.CaseTasks, [.. known]);
        var byControl = accounts.ToDictionary(account => account.Transfer.ControlNumber);
        return deliveries
            .Where(each => byControl.ContainsKey(each.Value.ControlNumber))
            .ToDictionary(each => each.Key, each => byControl[each.Value.ControlNumber]);
    }

    private static string Describe(AssetSection asset, decimal size) =>
        asset.Place.IsBalance
            ? $"{(asset.IsInDollars ? Holdings.Dollars : asset.Currency)} {MessageText.Decimal(size, 2)}"
            : MessageText.Decimal(size);

    private IEnumerable<Problem> Excesses(Transaction credit, long? itemId, RunningAccount account)
    {
        foreach (var (key, size) in ResidualCredit.SizesOf(credit))
        {
            var taken = _taken.GetValueOrDefault((account, key));
            var remainder = Math.Max(0, account.RemainderOf(key, itemId) - taken);
            _taken[(account, key)] = itemId is null ? taken + size : taken;
            if (size <= remainder)
            {
                continue;
            }

            var index = credit.Assets.FindIndex(asset => SecurityKeys.Of(asset) == key);
            var asset = credit.Assets[index];
            var cause =
                $"comes to {Describe(asset, size)}, but your books leave only {Describe(asset, remainder)} "
                + "to forward of what has arrived in this account";
            var other = account
                .ArrivalsOf(key)
                .LastOrDefault(each =>
                    each.Forwarding != Forwarding.None && (itemId is null || each.Task.ForwardedBy != itemId)
                );
            if (other is not null)
            {
                cause +=
                    $", since {other.Carrier} already forwards the {other.Task.What}; more could pay it a second time";
            }

            yield return Rulebook.Warn(
                credit,
                (asset.Place.IsBalance ? AssetFields.Amount : AssetFields.Quantity).At(index),
                cause
            );
        }
    }
}
