using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Entry;

/// <summary>A transfer and an asset that a form names, with the form as the ledger would fill it for them.</summary>
/// <param name="Filled">A blank form, if the ledger does not have the transfer.</param>
internal sealed record NamedTransfer(string Control, string Sequence, Transaction Filled, bool IsKnown);

/// <summary>
/// Moves a form from one named transfer to another, so that nothing of the first stays on it unremarked.
/// </summary>
internal sealed class Refill(EntryForm form, Transaction blank, NamedTransfer old, NamedTransfer next)
{
    /// <summary>These only say which transfer the control number is.</summary>
    public static readonly Field[] Identity = FieldCatalog.Many(s => new
    {
        s.Transfer.Type,
        s.Transfer.Side,
        s.Transfer.Receiver,
        s.Transfer.Deliverer,
    });

    private static readonly Field[] OfCustomer = FieldCatalog.Many(s => new
    {
        s.Transfer.CustomerName,
        s.Transfer.ReceiverAccount,
        s.Transfer.DelivererAccount,
        s.Transfer.PrimaryTaxId,
        s.Transfer.SecondaryTaxId,
        FundName = s.Registration.CustomerName,
        s.Registration.FundAccount,
        s.Registration.TaxId,
        s.Registration.Address1,
        s.Registration.Address2,
        s.Registration.Address3,
        s.Registration.Address4,
        s.Registration.Zip,
        s.Registration.Country,
        s.Disbursement.AbaNumber,
        s.Disbursement.BankAccount,
        s.Disbursement.RelatedAccount,
        PayableAccount = s.Payable.Account,
        PayableAddress = s.Payable.Address1,
        s.Contract.Number,
        s.Contract.OwnerEmail,
        s.Owner,
        s.Beneficiary,
    });

    private readonly Dictionary<Slot, string> _values = [];
    private readonly List<Problem> _notices = [];
    private readonly List<Slot> _ofOldCustomer = [];

    /// <summary>The fields in which a form names a transfer or an asset.</summary>
    public static Field[] Naming { get; } =
        FieldCatalog.Many(s => new
        {
            s.Transfer.ControlNumber,
            s.Transfer.AssociatedControlNumber,
            s.Asset.Sequence,
        });

    private Product Product => form.Product;

    private bool LeavesATransfer => old.Control != "" && old.Control != next.Control;

    /// <param name="typedSince">
    /// What the user has typed after naming the next transfer, and so means for that one.
    /// </param>
    public void Apply(IReadOnlySet<Slot> typedSince)
    {
        var fields = Product
            .Placements.Select(placement => placement.Field)
            .Except(Naming)
            .Where(field => field.Repeats != Repeats.PerAsset || !Product.TakesMoreAssets);
        var slots = fields.SelectMany(field =>
            Enumerable.Range(0, form.Transaction.Count(field.Repeats)).Select(field.At)
        );
        foreach (var slot in slots.Where(slot => !typedSince.Contains(slot)))
        {
            Decide(slot);
        }

        form.Fill(_values, _notices);
        MarkOldCustomer();
        if (Product.TakesMoreAssets)
        {
            ReplaceAssets();
        }
    }

    private static string ValueIn(Transaction transaction, Slot slot) =>
        slot.Index < transaction.Count(slot.Field.Repeats) ? transaction[slot] : "";

    private void Decide(Slot slot)
    {
        var current = form.Transaction[slot];
        var value = ValueIn(next.Filled, slot);
        if (current == value)
        {
            return;
        }

        var isTyped = form.IsTyped(slot) && current != ValueIn(old.Filled, slot);
        if (slot.Field.Repeats != Repeats.PerPayable && GivesWay(slot, current, value))
        {
            _values[slot] = value;
            if (isTyped && current != "")
            {
                Notice(slot, $"was filled in again from transfer {next.Control}, in place of what you had typed");
            }
        }
        else if (LeavesATransfer && current != "" && IsOfCustomer(slot) && !(isTyped && Product.OpensTransfer))
        {
            _ofOldCustomer.Add(slot);
        }
    }

    // Free text is hidden only where it holds a tax id.
    private bool IsOfCustomer(Slot slot) =>
        OfCustomer.Contains(slot.Field) || (!slot.Field.Sensitive && form.IsHidden(slot));

    private void MarkOldCustomer()
    {
        var hidden = _ofOldCustomer.FindAll(form.IsHidden);
        foreach (var slot in _ofOldCustomer.Except(hidden))
        {
            form.Caution(slot, $"was keyed for transfer {old.Control}; check that it is right for this one");
        }

        form.ClearHidden(hidden, $"it was keyed for transfer {old.Control}");
    }

    private bool GivesWay(Slot slot, string current, string value)
    {
        if (next.IsKnown && !Product.OpensTransfer && Identity.Contains(slot.Field))
        {
            return true;
        }

        var before = ValueIn(old.Filled, slot);
        var isSupplied = value != ValueIn(blank, slot);
        if (before == value)
        {
            return false;
        }

        // Still as the old transfer, or a new form, had it. A default that the user chose for themself stays.
        if (current == before)
        {
            return !form.IsTyped(slot) || before != ValueIn(blank, slot);
        }

        if (!form.IsTyped(slot))
        {
            // Carried over from the last item, or restored from a draft.
            return isSupplied && (current == "" || old.Control != "");
        }

        // A change to the old transfer's value was meant for that one. But a follow-up's customer is keyed before
        // its earlier transfer is, and so is meant for the next.
        return isSupplied && !Product.OpensTransfer && before != ValueIn(blank, slot);
    }

    private void Notice(Slot slot, string cause) =>
        _notices.Add(Rulebook.Describe(form.Transaction, slot, cause, Level.Warning));

    // A list of assets is not merged field by field. Those from the old transfer go, and the user's own stay.
    private void ReplaceAssets()
    {
        var fromOld = old.Filled.Assets.FindAll(asset => !asset.IsBlank);
        var fromNext = next.Filled.CopyForEditing().Assets.FindAll(asset => !asset.IsBlank);
        bool IsFromOld(AssetSection asset) =>
            fromOld.Exists(known =>
                known.Isin == asset.Isin && (known.Isin != "" || known.Description == asset.Description)
            );
        var hasOwn = form.Transaction.Assets.Exists(asset => !asset.IsBlank && !IsFromOld(asset));
        if (!form.Transaction.Assets.Exists(IsFromOld) && (hasOwn || fromNext.Count == 0))
        {
            return;
        }

        form.ChangeAssets(transaction =>
        {
            transaction.Assets.RemoveAll(asset => asset.IsBlank || IsFromOld(asset));
            transaction.Assets.AddRange(hasOwn ? [] : fromNext);
        });
    }
}
