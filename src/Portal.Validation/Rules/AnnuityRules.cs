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
    }
}
