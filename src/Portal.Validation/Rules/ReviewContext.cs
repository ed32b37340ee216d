using FluentValidation;
using FluentValidation.Internal;
using Portal.Validation.Fields;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>
/// What a run of the rules is about. It lets a rule run only while its field is on the screen, and notes in the
/// <see cref="Review"/> what the rules demand, which is how a screen gets its asterisks and its short lists.
/// </summary>
internal sealed class ReviewContext(Scope scope, Review review) : IValidatorSelector
{
    public static ValidationContext<Scope> Start(Scope scope, Review review) =>
        new(scope, new PropertyChain(), new ReviewContext(scope, review));

    // FluentValidation hands the selector on to child validators.
    public static ReviewContext Of(IValidationContext context) => (ReviewContext)context.Selector;

    /// <summary>A rule's property path is its field's key. A path that is no key names a whole section.</summary>
    public bool CanExecute(IValidationRule rule, string propertyPath, IValidationContext context) =>
        FieldCatalog.Find(propertyPath) is not { } field || scope.Shows(field);

    public void NoteRequired(string key) => review.Required.Add(SlotOf(key));

    public void NoteChoices(string key, IReadOnlyList<string> codes) => review.Choices[SlotOf(key)] = codes;

    private Slot SlotOf(string key) => FieldCatalog.Get(key).At(scope.Index);
}
