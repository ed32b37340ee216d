using System.Linq.Expressions;
using FluentValidation;
using FluentValidation.Results;
using Portal.Validation.Fields;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>
/// The portal's own validators. A message is the rest of a sentence that starts with the field's label, as in "is
/// required".
/// </summary>
internal static class RuleExtensions
{
    /// <summary>The field has an asterisk, and a blank is an error.</summary>
    public static IRuleBuilderOptions<T, string> Required<T>(this IRuleBuilder<T, string> rule, string because = "") =>
        rule.Must(
                (_, value, context) =>
                {
                    ReviewContext.Of(context).NoteRequired(context.PropertyPath);
                    return value != "";
                }
            )
            .WithMessage($"is required {because}".TrimEnd());

    /// <summary>We only assume the field to be required, so it has no asterisk, and a blank is a warning.</summary>
    public static IRuleBuilderOptions<T, string> Expected<T>(this IRuleBuilder<T, string> rule, string because = "") =>
        rule.NotEmpty().WithWarning($"is blank, and ACATS probably wants it {because}".TrimEnd());

    /// <summary>
    /// Limits a coded field, and its drop-down, to some of its list. Null leaves the whole list open.
    /// </summary>
    public static IRuleBuilderOptionsConditions<T, string> OneOf<T>(
        this IRuleBuilder<T, string> rule,
        Func<T, IReadOnlyList<string>?> codes,
        string where
    ) =>
        rule.Custom(
            (value, context) =>
            {
                if (codes(context.InstanceToValidate) is not { } allowed)
                {
                    return;
                }

                ReviewContext.Of(context).NoteChoices(context.PropertyPath, allowed);
                if (value != "" && !allowed.Contains(value))
                {
                    var instead = allowed.Count is > 0 and <= 12 ? $"; choose {string.Join(", ", allowed)}" : "";
                    context.AddFailure(
                        new ValidationFailure(context.PropertyPath, $"cannot be {value} {where}{instead}")
                    );
                }
            }
        );

    public static IRuleBuilderOptions<T, string> NotZero<T>(this IRuleBuilder<T, string> rule) =>
        rule.Must(number => NumberAttribute.Parse(number) != 0).WithMessage("must be more than zero");

    public static IRuleBuilderOptions<T, string> WithWarning<T>(
        this IRuleBuilderOptions<T, string> rule,
        string message
    ) => rule.WithMessage(message).WithSeverity(Severity.Warning);

    /// <summary>Applies a section's rules only once something has been keyed in it.</summary>
    public static IRuleBuilderOptions<Scope, TSection> WhenUsed<TSection>(
        this IRuleBuilderOptions<Scope, TSection> rule,
        Expression<Func<Scope, object>> section
    )
    {
        var fields = FieldCatalog.Many(section);
        return rule.When(scope => Array.Exists(fields, field => field.Get(scope) != ""));
    }
}
