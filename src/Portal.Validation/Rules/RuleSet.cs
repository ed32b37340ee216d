using System.Linq.Expressions;
using FluentValidation;
using FluentValidation.Results;
using Portal.Validation.Fields;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>
/// The words that rules are written in. A rule runs only while its field is on the screen, and tells the
/// <see cref="Review"/> what it demands, which is how a screen gets its asterisks and its short lists.
/// </summary>
internal abstract class RuleSet : AbstractValidator<Scope>
{
    protected void Require(Expression<Func<Scope, object>> fields, Func<Scope, bool>? when = null, string because = "") =>
        Require(FieldCatalog.Many(fields), when, because);

    protected void Require(IEnumerable<Field> fields, Func<Scope, bool>? when = null, string because = "")
    {
        foreach (var field in fields)
        {
            Add(field, Severity.Error, (scope, value, review) =>
            {
                if (when?.Invoke(scope) == false)
                {
                    return null;
                }

                review.Required.Add(field.At(scope.Index));
                return value.Length == 0 ? $"is required {because}".TrimEnd() : null;
            });
        }
    }

    /// <summary>A field that we only assume to be required. It has no asterisk, and a blank is a warning.</summary>
    protected void Expect(
        Expression<Func<Scope, object>> fields, Func<Scope, bool>? when = null, string because = "") =>
        Expect(FieldCatalog.Many(fields), when, because);

    protected void Expect(IEnumerable<Field> fields, Func<Scope, bool>? when = null, string because = "")
    {
        var cause = $"is blank, and ACATS probably wants it {because}".TrimEnd();
        foreach (var field in fields)
        {
            Add(field, Severity.Warning, (scope, value, _) =>
                value == "" && when?.Invoke(scope) != false ? cause : null);
        }
    }

    /// <summary>Warns of a value that is given, when the condition holds.</summary>
    protected void Warn(Expression<Func<Scope, object>> fields, Func<Scope, bool> when, string cause)
    {
        foreach (var field in FieldCatalog.Many(fields))
        {
            Add(field, Severity.Warning, (scope, value, _) => value != "" && when(scope) ? cause : null);
        }
    }

    /// <summary>Limits a coded field to some of its list. Null leaves the whole list open.</summary>
    protected void Offer(Expression<Func<Scope, string>> property, Func<Scope, IReadOnlyList<string>?> codes, string context)
    {
        var field = FieldCatalog.Of(property);
        Add(field, Severity.Error, (scope, value, review) =>
        {
            if (codes(scope) is not { } allowed)
            {
                return null;
            }

            review.Choices[field.At(scope.Index)] = allowed;
            var instead = allowed.Count is > 0 and <= 12 ? $"; choose {string.Join(", ", allowed)}" : "";
            return value.Length == 0 || allowed.Contains(value) ? null : $"cannot be {value} {context}{instead}";
        });
    }

    /// <summary>Refuses a value that is given, when the condition holds.</summary>
    protected void Refuse(Expression<Func<Scope, object>> fields, Func<Scope, bool> when, string cause)
    {
        foreach (var field in FieldCatalog.Many(fields))
        {
            Add(field, Severity.Error, (scope, value, _) => value.Length > 0 && when(scope) ? cause : null);
        }
    }

    /// <summary>The general form: the check gives the cause of a fault, or null.</summary>
    protected void Check(Field field, Func<Scope, string?> cause, Severity severity = Severity.Error) => Add(field, severity, (scope, _, _) => cause(scope));

    protected void Check(Expression<Func<Scope, string>> property, Func<Scope, string?> cause, Severity severity = Severity.Error) =>
        Check(FieldCatalog.Of(property), cause, severity);

    private void Add(Field field, Severity severity, Func<Scope, string, Review, string?> rule) =>
        RuleFor(scope => scope).Custom((scope, context) =>
        {
            if (scope.Shows(field) && rule(scope, field.Get(scope), ((ReviewContext)context).Review) is { } cause)
            {
                context.AddFailure(new ValidationFailure(field.Key, cause) { CustomState = field.At(scope.Index), Severity = severity });
            }
        });
}
