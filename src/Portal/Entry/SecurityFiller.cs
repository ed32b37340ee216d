using System.Globalization;
using Portal.Data.Masters;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Sections;

namespace Portal.Entry;

/// <summary>
/// Fills an asset from the master's entry for its security. It replaces nothing that came from elsewhere.
/// </summary>
internal sealed class SecurityFiller(EntryForm form)
{
    private readonly Dictionary<AssetSection, Security> _entries = [];

    // The security that each row's other values are for.
    private readonly Dictionary<AssetSection, string> _isins = [];

    /// <summary>The rows that came already filled, as from a draft or a paste, each as it came.</summary>
    public List<(AssetSection Row, AssetSection AsItCame)> NoteNewRows()
    {
        var rows = new List<(AssetSection, AssetSection)>();
        foreach (var (index, row) in form.Transaction.Assets.Index())
        {
            var isNew = row.Isin != "" && !form.IsTyped(AssetFields.Isin.At(index));
            if (isNew && _isins.TryAdd(row, row.Isin))
            {
                rows.Add(
                    (
                        row,
                        new AssetSection
                        {
                            Isin = row.Isin,
                            Quantity = row.Quantity,
                            Amount = row.Amount,
                            Currency = row.Currency,
                            Settling = row.Settling,
                        }
                    )
                );
            }
        }

        return rows;
    }

    /// <summary>Treats what such a row shares with the master as if it had just been filled in from there.</summary>
    public void Adopt(AssetSection row, AssetSection asItCame, Security entry)
    {
        _entries.TryAdd(row, entry);
        var index = form.Transaction.Assets.IndexOf(row);
        var isAtMastersPrice = row.Amount != "" && row.Amount == EstimateFor(asItCame, entry);
        if (index >= 0 && isAtMastersPrice && !form.IsTyped(AssetFields.Amount.At(index)))
        {
            form.Estimate(index, row.Amount);
            Price(index);
        }
    }

    /// <summary>
    /// The fields that still hold, from before the form was opened, what was given for another security.
    /// </summary>
    public List<Slot> NoteSecurity(int index, string isin)
    {
        var row = form.Transaction.Assets[index];

        // Text that named no security, such as an unknown ticker, is being mended and not replaced.
        var hadSecurity =
            _isins.TryGetValue(row, out var earlier) && AssetFields.Isin.Kind.Tidy(earlier, form.Lists).Error is null;
        var isOther = hadSecurity && !SecurityIds.AreSame(earlier!, isin);
        _isins[row] = isin;
        if (!isOther)
        {
            return [];
        }

        form.CautionOfOtherSecurity(index);
        form.Review();
        return [.. EntryForm.OfOneSecurity.Select(field => field.At(index)).Where(IsStored)];
    }

    /// <summary>The description, category and location that follow from the asset's new security.</summary>
    /// <param name="entry">Null if the master lacks it, which takes away what the last one had filled in.</param>
    /// <param name="emptied">Values that are about to be changed anyway.</param>
    public Dictionary<Slot, string> Describe(int index, Security? entry, IReadOnlyDictionary<Slot, string> emptied)
    {
        var asset = form.Transaction.Assets[index];
        _entries.Remove(asset, out var last);
        if (entry is not null)
        {
            _entries[asset] = entry;
        }

        var values = new Dictionary<Slot, string>();
        foreach (var field in new[] { AssetFields.Description, AssetFields.Category, AssetFields.Settling })
        {
            var slot = field.At(index);
            var blank = form.Product.PlacementOf(field)!.Default;
            var current = emptied.GetValueOrDefault(slot, form.Transaction[slot]);
            var isFromLast = last is not null && current == ValueOf(last, field);
            var next = entry is null ? "" : ValueOf(entry, field);
            if (form.IsTyped(slot))
            {
                continue;
            }

            if (next != "" && form.Allows(slot, next) && (current == blank || isFromLast || GivesWay(slot, entry!)))
            {
                values[slot] = next;
            }
            else if (isFromLast && !form.View(slot).IsLocked)
            {
                values[slot] = blank;
            }
        }

        return values;
    }

    /// <summary>Offers quantity times price as the amount, unless the user or the ledger has given one.</summary>
    public void Price(int index)
    {
        var slot = AssetFields.Amount.At(index);
        var isOpen = !form.IsTyped(slot) && (form.Transaction[slot] == "" || form.IsEstimate(slot));
        var row = form.Transaction.Assets[index];
        var amount = EstimateFor(row, _entries.GetValueOrDefault(row));
        if (isOpen && amount != form.Transaction[slot])
        {
            form.Estimate(index, amount);
        }
    }

    private static string ValueOf(Security entry, Field field)
    {
        if (field == AssetFields.Settling)
        {
            return entry.Locations.Split(',')[0];
        }

        return field == AssetFields.Category ? entry.Category.Code : entry.Description;
    }

    private bool IsStored(Slot slot) => form.Transaction[slot] != "" && !form.IsTyped(slot) && !form.IsEstimate(slot);

    // The category is the security's own. A location that More Assets carried over stays if it suits the security.
    private bool GivesWay(Slot slot, Security entry)
    {
        var isCarriedLocation =
            slot.Field == AssetFields.Settling && form.IsLookedUp(slot) && form.Product.TakesMoreAssets;
        return slot.Field == AssetFields.Category
            || (isCarriedLocation && !entry.Locations.Split(',').Contains(form.Transaction[slot]));
    }

    // A request's amount is what is asked for, and one that takes back is what moved: neither is today's value.
    private string EstimateFor(AssetSection asset, Security? entry)
    {
        var transaction = form.Transaction;
        if (transaction.IsRequest || transaction.TransferType.TakesBack || asset.Location.IsCash)
        {
            return "";
        }

        if (entry is null || !entry.Category.IsPricedPerUnit || !HasSameCurrency(asset, entry))
        {
            return "";
        }

        var quantity = AssetFields.Quantity.Kind.Tidy(asset.Quantity, form.Lists).Error is null
            ? NumberAttribute.Parse(asset.Quantity)
            : null;
        if (quantity * entry.Price is not (> 0 and var value))
        {
            return "";
        }

        var cents = Math.Round(value, 2, MidpointRounding.AwayFromZero);
        return cents.ToString("0.00", CultureInfo.InvariantCulture);
    }

    private static bool HasSameCurrency(AssetSection asset, Security entry) =>
        asset.IsInDollars ? entry.Currency is "" or "USD" : entry.Currency == asset.Currency;
}
