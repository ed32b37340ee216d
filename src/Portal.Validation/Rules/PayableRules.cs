namespace Portal.Validation.Rules;

internal sealed class PayableRules : RuleSet
{
    public PayableRules() => Require(s => new { s.Payable.AddressOption, s.Payable.Address1 });
}
