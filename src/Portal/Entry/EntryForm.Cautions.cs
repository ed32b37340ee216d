using Portal.Validation.Fields;
using Portal.Validation.Transactions;

namespace Portal.Entry;

// A value that was given for something which has since changed is warned of, up to Send.
internal sealed partial class EntryForm
{
    public static Field[] OfOneSecurity { get; } = [AssetFields.Description, AssetFields.Amount];

    /// <summary>Warns that a value may be out of date. The warning is stored with the item, for the sender.</summary>
    public void Caution(Slot slot, string cause)
    {
        Transaction.Cautions.Add(slot, cause);
        Refresh(null);
    }

    /// <summary>A value that the new security then replaces loses its caution with it.</summary>
    public void CautionOfOtherSecurity(int index)
    {
        foreach (var slot in OfOneSecurity.Select(field => field.At(index)).Where(IsGiven))
        {
            Transaction.Cautions.Add(slot, "was given for another security; check it");
        }
    }

    private void CautionAfter(Slot changed, string before)
    {
        var amount = AssetFields.Amount.At(changed.Index);
        var hadQuantity = NumberAttribute.Parse(before) is not null;
        if (changed.Field == AssetFields.Quantity && IsGiven(amount) && (hadQuantity || !IsTyped(amount)))
        {
            Transaction.Cautions.Add(amount, "was given for another quantity; check it");
        }

        var value = AnnuityFields.ContractValue.At(changed.Index);
        if (changed.Field == AnnuityFields.ContractNumber && before != "" && IsGiven(value) && !IsTyped(value))
        {
            Transaction.Cautions.Add(value, "was given for another contract; check it");
        }
    }

    private bool IsGiven(Slot slot) => Transaction[slot] != "" && !IsEstimate(slot);
}
