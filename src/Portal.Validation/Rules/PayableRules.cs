using FluentValidation;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

internal sealed class PayableRules : AbstractValidator<Scope>
{
    public PayableRules()
    {
        RuleFor(s => s.Payable.AddressOption).Required();
        RuleFor(s => s.Payable.Address1).Required();
    }
}
