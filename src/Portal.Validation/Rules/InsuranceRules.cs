using System.Globalization;
using System.Linq.Expressions;
using Portal.Validation.Fields;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>Rules that hold for anyone named on an annuity.</summary>
internal abstract class PartyRuleSet : RuleSet
{
    /// <summary>Once anything is said of a party, it needs the name that suits its kind, and an ID needs its qualifier.</summary>
    protected void Name(Expression<Func<Scope, object>> section)
    {
        var fields = FieldCatalog.Many(section);
        var lastName = Named(fields, nameof(PartySection.LastName))!;
        if (Named(fields, nameof(PartySection.Natural)) is { } natural)
        {
            Require([natural], s => IsUsed(fields, s), "once anything else is given for this party");
            Require([lastName], s => natural.Get(s) == "N", "for a natural person");
            Require([Named(fields, nameof(PartySection.EntityName))!], s => natural.Get(s) == "X", "for a non-natural party");
        }
        else
        {
            Require([lastName], s => IsUsed(fields, s));
        }

        Qualify(Named(fields, nameof(PartySection.Id))!, Named(fields, nameof(PartySection.IdQualifier))!);
    }

    protected void Qualify(Field id, Field qualifier)
    {
        Require([qualifier], s => id.Get(s) != "", $"with {id.Label}");
        Require([id], s => qualifier.Get(s) != "", "with its qualifier");
        Check(id, s => qualifier.Get(s) is "34" or "FI" && id.Get(s) is not "" and var value && (value.Length != 9 || !value.All(char.IsAsciiDigit) || value == "000000000")
            ? "must be nine digits, not all zero, when it is an SSN or a federal tax id"
            : null);
    }

    protected static Field? Named(Field[] fields, string property) =>
        fields.FirstOrDefault(field => field.Key.EndsWith("." + property, StringComparison.Ordinal));

    protected static bool IsUsed(Field[] fields, Scope scope) => fields.Any(field => field.Get(scope).Length > 0);
}

/// <summary>An annuity as the deliverer describes it.</summary>
internal sealed class AnnuityRules : PartyRuleSet
{
    public AnnuityRules()
    {
        Require(s => new { s.Annuity.Account, s.Annuity.IrsQualification, s.Annuity.ContractValue, s.Annuity.AssociatedFirm });
        Require(s => new { s.Owner1.Natural, s.Owner1.Id, s.Owner1.IdQualifier, s.Owner1.Qualifier });
        Require(s => new { s.Annuitant1.LastName, s.Annuitant1.Id, s.Annuitant1.IdQualifier });
        Name(s => s.Owner1);
        Name(s => s.Owner2);
        Name(s => s.Annuitant2);
    }
}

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
        Check(s => s.Representative1.Allocation, s =>
            IncludesAll(s) && s.Contract.Representatives.Sum(each => NumberAttribute.Parse(each.Allocation)) is { } total and not 1
                ? string.Create(CultureInfo.InvariantCulture, $"and the other allocations add up to {total}, not 1")
                : null);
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
