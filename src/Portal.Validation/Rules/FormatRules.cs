using FluentValidation;
using FluentValidation.Results;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>Holds every field on the screen to its own declaration, and a locked one to its value.</summary>
internal sealed class FormatRules : AbstractValidator<Scope>
{
    private readonly CodeLists _lists;

    public FormatRules(CodeLists lists)
    {
        _lists = lists;
        RuleFor(scope => scope.Transaction).Custom(CheckEveryField);
    }

    private void CheckEveryField(Transaction transaction, ValidationContext<Scope> context)
    {
        foreach (var slot in transaction.Slots())
        {
            var value = transaction[slot];
            if (ErrorOf(transaction.Product, slot.Field, value) is { } error)
            {
                context.AddFailure(new ValidationFailure(slot.Field.Key, error) { CustomState = slot });
            }
            else if (value != "" && slot.Field.Kind.WarningFor(value, _lists) is { } doubt)
            {
                context.AddFailure(
                    new ValidationFailure(slot.Field.Key, doubt) { CustomState = slot, Severity = Severity.Warning }
                );
            }
        }
    }

    private string? ErrorOf(Product product, Field field, string value)
    {
        if (value != "" && field.Kind.Tidy(value, _lists).Error is { } error)
        {
            return error;
        }

        var placement = product.PlacementOf(field)!;
        return placement.IsLocked && value != placement.Default
            ? $"is always {placement.Default} on {product.Name}"
            : null;
    }
}
