using System.Linq.Expressions;
using FluentValidation;
using Portal.Validation.Fields;

namespace Portal.Validation.Rules;

/// <summary>An id and its qualifier go together, and a US tax id has nine digits.</summary>
internal sealed class PartyIdRules<TParty> : AbstractValidator<TParty>
{
    private const string Ssn = "34";
    private const string FederalTaxId = "FI";

    /// <param name="idField">The id on this party's screen, for its label.</param>
    public PartyIdRules(Expression<Func<TParty, string>> id, Expression<Func<TParty, string>> qualifier, Field idField)
    {
        var idOf = id.Compile();
        var qualifierOf = qualifier.Compile();

        RuleFor(qualifier).Expected($"with {idField.Label}").When(party => idOf(party) != "");
        RuleFor(id).Expected("with its qualifier").When(party => qualifierOf(party) != "");
        RuleFor(id)
            .Must(IsTaxId)
            .When(party => idOf(party) != "" && qualifierOf(party) is Ssn or FederalTaxId)
            .WithMessage("must be nine digits, not all zero, when it is an SSN or a federal tax id");
    }

    private static bool IsTaxId(string id) => id.Length == 9 && id.All(char.IsAsciiDigit) && id != "000000000";
}
