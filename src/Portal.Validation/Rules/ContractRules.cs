using System.Globalization;
using System.Linq.Expressions;
using FluentValidation;
using Portal.Validation.Fields;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>An insurance registration.</summary>
internal sealed class ContractRules : PartyRuleSet
{
    public ContractRules()
    {
        Require(s => new { s.Contract.TransferType, s.Contract.Number, s.Contract.AssociatedFirm, s.Contract.AllRepresentatives });
        Require(s => s.Owner.Natural, s => s.Contract.TransferType is "02" or "03" or "04", "when a custodian is involved");
        Name(s => s.Owner);
        Name(s => s.Beneficiary);

        Require(s => s.Representative1.Allocation, IncludesAll, "when all representatives are included");
        Represent(s => s.Representative1);
        Represent(s => s.Representative2);
        Represent(s => s.Representative3);
        Represent(s => s.Representative4);
        Check(s => s.Representative1.Allocation, WhyAllocationsDoNotAddUp, Severity.Warning);
    }

    private static string? WhyAllocationsDoNotAddUp(Scope s)
    {
        // Three thirds come to 0.99999999.
        const decimal LastPlace = 0.00000001m;
        var total = s.Contract.Representatives.Sum(each => NumberAttribute.Parse(each.Allocation) ?? 0);
        return IncludesAll(s) && Math.Abs(total - 1) > LastPlace
            ? string.Create(CultureInfo.InvariantCulture, $"and the other allocations add up to {total}, not 1")
            : null;
    }

    private static bool IncludesAll(Scope s) => s.Contract.AllRepresentatives == "Y";

    private void Represent(Expression<Func<Scope, object>> section)
    {
        var fields = FieldCatalog.Many(section);
        var allocation = Named(fields, nameof(RepresentativeSection.Allocation))!;
        Require([allocation], s => IncludesAll(s) && IsUsed(fields, s), "when all representatives are included");
        Check(allocation, s => NumberAttribute.Parse(allocation.Get(s)) > 1 ? "is a fraction, and cannot be over 1" : null);
        Qualify(Named(fields, nameof(RepresentativeSection.TaxId))!, Named(fields, nameof(RepresentativeSection.TaxIdQualifier))!);
    }
}
