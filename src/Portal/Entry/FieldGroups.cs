using Portal.Validation.Fields;
using static Portal.Validation.Fields.FieldCatalog;

namespace Portal.Entry;

/// <summary>The headings under which a long panel's fields stand.</summary>
internal static class FieldGroups
{
    // Each field named here starts a group, which those after it join. A new field so needs no naming.
    private static readonly Dictionary<Field, string> Starts = new()
    {
        [Of(s => s.Registration.CustomerName)] = "Customer and account",
        [Of(s => s.Registration.Zip)] = "Address",
        [Of(s => s.Registration.TransactionType)] = "Shares and dividends",
        [Of(s => s.Registration.Country)] = "Address",
        [Of(s => s.Registration.BookPhysical)] = "Shares and dividends",
        [Of(s => s.Registration.Withholding)] = "Tax withholding",
        [Of(s => s.Disbursement.Accruals)] = "Accruals and residuals",
        [Of(s => s.Disbursement.TpaNumber)] = "Broker, tax and cost basis",
        [Of(s => s.Disbursement.Ach)] = "Bank details",
        [Of(s => s.Disbursement.Pac)] = "Systematic plans",
        [Of(s => s.Disbursement.RoaLoiValue)] = "Rights of accumulation and related account",
        [Of(s => s.Disbursement.AccrualAmount)] = "Accruals and residuals",
        [Of(s => s.Owner.Address1)] = "Owner's address",
        [Of(s => s.Beneficiary.Address1)] = "Beneficiary's address",
        [Of(s => s.Annuity.IrsQualification)] = "Contract",
    };

    /// <summary>The heading is blank for the fields that come before any.</summary>
    public static IEnumerable<IGrouping<string, Slot>> Group(IReadOnlyList<Slot> slots)
    {
        var headings = new Dictionary<Slot, string>();
        var heading = "";
        var party = "";
        foreach (var slot in slots)
        {
            // Each owner, beneficiary, annuitant or representative has a group.
            var section = slot.Field.Section;
            if (section.StartsLabels && section.Name != party)
            {
                party = section.Name;
                heading = party;
            }

            heading = Starts.GetValueOrDefault(slot.Field, heading);
            headings[slot] = heading;
        }

        return slots.GroupBy(slot => headings[slot]);
    }
}
