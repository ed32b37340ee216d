using FluentValidation;
using Portal.Validation.Sections;

namespace Portal.Validation.Rules;

/// <summary>A party to an annuity needs the name that suits its kind.</summary>
internal sealed class PartyNameRules : AbstractValidator<PersonOrEntitySection>
{
    public PartyNameRules()
    {
        RuleFor(party => party.Natural).Expected("once anything else is given for this party");
        RuleFor(party => party.LastName).Required("for a natural person").When(party => party.IsPerson);
        RuleFor(party => party.EntityName).Required("for a non-natural party").When(party => party.IsEntity);
    }
}
