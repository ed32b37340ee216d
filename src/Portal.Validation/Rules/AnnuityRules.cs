using FluentValidation;
using Portal.Validation.Fields;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>An annuity as the deliverer describes it.</summary>
internal sealed class AnnuityRules : AbstractValidator<Scope>
{
    public AnnuityRules()
    {
        RuleFor(s => s.Annuity.Account).Required();
        RuleFor(s => s.Annuity.IrsQualification).Required();
        RuleFor(s => s.Annuity.ContractValue).Required();
        RuleFor(s => s.Annuity.AssociatedFirm).Required();

        RuleFor(s => s.Owner1.Natural).Required();
        RuleFor(s => s.Owner1.Id).Required();
        RuleFor(s => s.Owner1.IdQualifier).Required();
        RuleFor(s => s.Owner1.Qualifier).Required();
        AddOwnerRules(RuleFor(s => s.Owner1), FieldCatalog.Of(s => s.Owner1.Id)).WhenUsed(s => s.Owner1);
        AddOwnerRules(RuleFor(s => s.Owner2), FieldCatalog.Of(s => s.Owner2.Id)).WhenUsed(s => s.Owner2);

        RuleFor(s => s.Annuitant1.LastName).Required();
        RuleFor(s => s.Annuitant1.Id).Required();
        RuleFor(s => s.Annuitant1.IdQualifier).Required();
        RuleFor(s => s.Annuitant2.LastName).Expected().WhenUsed(s => s.Annuitant2);
        RuleFor(s => s.Annuitant2)
            .SetValidator(
                new PartyIdRules<AnnuitantSection>(
                    party => party.Id,
                    party => party.IdQualifier,
                    FieldCatalog.Of(s => s.Annuitant2.Id)
                )
            );
    }

    private static IRuleBuilderOptions<Scope, AnnuityOwnerSection> AddOwnerRules(
        IRuleBuilder<Scope, AnnuityOwnerSection> owner,
        Field id
    ) =>
        owner
            .SetValidator(new PartyNameRules())
            .SetValidator(new PartyIdRules<AnnuityOwnerSection>(party => party.Id, party => party.IdQualifier, id))
            .SetValidator(new OneNameRules());

    /// <summary>The record has room for a person's name or an entity's, not for both.</summary>
    private sealed class OneNameRules : AbstractValidator<PersonOrEntitySection>
    {
        private const string NotForEntity = "is not sent for a non-natural owner";

        public OneNameRules()
        {
            When(
                owner => owner.IsEntity,
                () =>
                {
                    RuleFor(owner => owner.FirstName).Empty().WithWarning(NotForEntity);
                    RuleFor(owner => owner.MiddleName).Empty().WithWarning(NotForEntity);
                    RuleFor(owner => owner.LastName).Empty().WithWarning(NotForEntity);
                    RuleFor(owner => owner.Prefix).Empty().WithWarning(NotForEntity);
                    RuleFor(owner => owner.Suffix).Empty().WithWarning(NotForEntity);
                }
            );
            RuleFor(owner => owner.EntityName)
                .Empty()
                .Unless(owner => owner.IsEntity)
                .WithWarning("is sent only for a non-natural owner");
        }
    }
}
