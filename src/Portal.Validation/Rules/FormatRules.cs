using FluentValidation;
using FluentValidation.Results;
using Portal.Validation.Codes;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>Holds every field on the screen to its own declaration, and a locked one to its value.</summary>
internal sealed class FormatRules : AbstractValidator<Scope>
{
    public FormatRules(CodeLists lists) => RuleFor(scope => scope.Transaction).Custom((transaction, context) =>
    {
        foreach (var slot in transaction.Slots())
        {
            var value = transaction[slot];
            var placement = transaction.Product.PlacementOf(slot.Field)!;
            var cause = value.Length > 0 ? slot.Field.Kind.Tidy(value, lists).Error : null;
            if (cause is null && placement.IsLocked && value != placement.Default)
            {
                cause = $"is always {placement.Default} on {transaction.Product.Name}";
            }

            if (cause is not null)
            {
                context.AddFailure(new ValidationFailure(slot.Field.Key, cause) { CustomState = slot });
            }
            else if (value.Length > 0 && slot.Field.Kind.Doubt(value, lists) is { } doubt)
            {
                context.AddFailure(
                    new ValidationFailure(slot.Field.Key, doubt) { CustomState = slot, Severity = Severity.Warning });
            }
        }
    });
}
