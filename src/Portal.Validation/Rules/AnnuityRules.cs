using System.Linq.Expressions;
using FluentValidation;
using Portal.Validation.Fields;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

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
        OneName(s => s.Owner1);
        OneName(s => s.Owner2);
    }

    /// <summary>The record has room for a person's name or an entity's, not for both.</summary>
    private void OneName(Expression<Func<Scope, object>> owner)
    {
        var fields = FieldCatalog.Many(owner);
        var natural = Named(fields, nameof(PartySection.Natural))!;
        string[] parts = ["FirstName", "MiddleName", "LastName", "Prefix", "Suffix"];
        foreach (var part in parts.Select(name => Named(fields, name)!))
        {
            Check(part, s => part.Get(s) != "" && natural.Get(s) == "X" ? "is not sent for a non-natural owner" : null,
                Severity.Warning);
        }

        var entity = Named(fields, nameof(PartySection.EntityName))!;
        Check(entity, s => entity.Get(s) != "" && natural.Get(s) != "X" ? "is sent only for a non-natural owner" : null,
            Severity.Warning);
    }
}
