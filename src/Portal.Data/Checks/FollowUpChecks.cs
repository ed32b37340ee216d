using Portal.Data.Ledger;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Rules;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;
using static Portal.Validation.Rules.Rulebook;

namespace Portal.Data.Checks;

/// <summary>
/// Holds a new transfer against the earlier one that it follows from. All that it finds is a warning.
/// </summary>
internal static class FollowUpChecks
{
    private static readonly Slot Control = TransferFields.AssociatedControlNumber.At(0);
    private static readonly Slot Settled = TransferFields.AssociatedSettlementDate.At(0);
    private static readonly Field Isin = AssetFields.Isin;
    private static readonly Field Quantity = AssetFields.Quantity;
    private static readonly Field Amount = AssetFields.Amount;

    public static IEnumerable<Problem> Check(Transaction input, ValidationLookups lookups)
    {
        if (!input.Product.OpensTransfer || input[Control] == "")
        {
            return [];
        }

        var repeated = input.TransferType.TakesBack ? ListedTwice(input) : [];
        if (lookups.Transfers.GetValueOrDefault(input[Control]) is not { } earlier)
        {
            return [Warn(input, Control, "is not in the ledger, so what it moved could not be checked"), .. repeated];
        }

        // A partial transfer answers a request, which has not settled.
        if (input.TransferType == TransferType.PartialDeliverer)
        {
            return [];
        }

        var excess = input.TransferType.TakesBack ? AgainstWhatMoved(input, lookups) : [];
        return [.. OfSettlement(input, earlier), .. repeated, .. excess];
    }

    /// <summary>The security's nine characters, or the kind of balance; blank for an asset that has neither.</summary>
    private static string KeyOf(AssetSection asset) =>
        asset.Location.IsCash ? asset.Settling : SecurityIds.CusipOf(asset.Isin);

    private static string KeyOf(Asset asset) => asset.Settling.Location.IsCash ? asset.Settling.Code : asset.Cusip;

    private static IEnumerable<Problem> OfSettlement(Transaction input, Transfer earlier)
    {
        if (earlier.Status != TransferStatus.SettleClose)
        {
            yield return Warn(input, Control, $"has not settled: its status is {earlier.Status}");
        }
        else if (earlier.SettlementDate is { } date && MessageText.Date(date) != input[Settled])
        {
            yield return Warn(input, Settled, $"differs from that transfer's, which is {MessageText.Date(date)}");
        }
    }

    // Lots of one security in the cash and the margin account are two assets.
    private static IEnumerable<Problem> ListedTwice(Transaction input)
    {
        var firstIndexes = new Dictionary<(string Key, string Account), int>();
        foreach (var (index, asset) in input.Assets.Index().Where(each => KeyOf(each.Item) != ""))
        {
            var lot = (KeyOf(asset), asset.CashMarginShort);
            if (!firstIndexes.TryAdd(lot, index))
            {
                var slot = (asset.Location.IsCash ? Amount : Isin).At(index);
                yield return Warn(
                    input,
                    slot,
                    $"of asset {index + 1} takes back the same as asset {firstIndexes[lot] + 1}"
                );
            }
        }
    }

    private static IEnumerable<Problem> AgainstWhatMoved(Transaction input, ValidationLookups lookups)
    {
        var control = input[Control];
        var moved = lookups.AssetsByControl[control].Where(asset => !asset.IsRequested).ToLookup(KeyOf);
        var takenBack = lookups
            .FollowUpsByEarlierControl[control]
            .Where(other =>
                other.Type.TakesBack && (other.Status == TransferStatus.SettleClose || !other.Status.IsFinal)
            )
            .SelectMany(other => lookups.AssetsByControl[other.ControlNumber])
            .ToLookup(KeyOf);
        foreach (var same in input.Assets.Index().GroupBy(each => KeyOf(each.Item)).Where(group => group.Key != ""))
        {
            var (index, first) = same.First();
            var isCash = first.Location.IsCash;
            var subject = isCash ? Amount.At(index) : Isin.At(index);
            var name = isCash ? $"of {first.Settling}" : first.Isin;
            if (!moved.Contains(same.Key))
            {
                yield return Warn(input, subject, $"{name} did not move in transfer {control}");
                continue;
            }

            var describes = moved.Where(lots => lots.Any(asset => asset.Description == first.Description)).ToList();
            if (
                !isCash
                && first.Description != ""
                && describes.Count > 0
                && !describes.Exists(lots => lots.Key == same.Key)
            )
            {
                yield return Warn(input, subject, $"{name} has the description of another asset of transfer {control}");
            }

            if (takenBack[same.Key].FirstOrDefault() is { } before)
            {
                yield return Warn(
                    input,
                    subject,
                    $"{name} was already reversed or reclaimed, by {before.ControlNumber}"
                );
            }

            // A reversal gives back what was charged. Reclaimed shares may have risen in value since.
            var ofReclaim = isCash ? Amount : Quantity;
            Field[] measures = input.TransferType == TransferType.Reclaim ? [ofReclaim] : [Quantity, Amount];
            foreach (var measure in measures)
            {
                var asked = same.Sum(each => NumberAttribute.Parse(input[measure.At(each.Index)]) ?? 0);
                var most = moved[same.Key].Sum(asset => (measure == Amount ? asset.Amount : asset.Quantity) ?? 0);
                if (asked > most)
                {
                    var cause =
                        $"comes to {MessageText.Decimal(asked)}, more than the {MessageText.Decimal(most)} that moved";
                    yield return Warn(input, measure.At(index), $"{cause} in transfer {control}");
                }
            }
        }
    }
}
