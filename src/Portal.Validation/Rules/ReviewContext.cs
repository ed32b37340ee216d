using FluentValidation;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>Carries a review through FluentValidation to the rules that fill it in.</summary>
internal sealed class ReviewContext(Scope scope, Review review) : ValidationContext<Scope>(scope)
{
    public Review Review { get; } = review;
}
