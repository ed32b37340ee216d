using FluentValidation;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>A fund registration and its disbursement.</summary>
internal sealed class RegistrationRules : AbstractValidator<Scope>
{
    private const string NotIso = "is not a country code of two letters, which the fund probably wants";

    // Codes of the list "payable-indicators".
    private const string PaysToAddress = "1";
    private const string PaysByAch = "2";

    public RegistrationRules()
    {
        AddAccountRules();
        AddWithholdingRules();
        AddPayoutRules();
    }

    /// <summary>The digits of a Disbursement Amount: money, a percentage, or shares.</summary>
    public static (int Whole, int Places) DisbursementShape(string option) =>
        option switch
        {
            "0" => (11, 2),
            "1" => (6, 10),
            _ => (12, 4),
        };

    private static bool IsIsoCountry(string code) => code == "" || (code.Length == 2 && code.All(char.IsAsciiLetter));

    private static bool FitsOption(Scope s, string amount)
    {
        var given = NumberAttribute.Shape(amount);
        var most = DisbursementShape(s.Disbursement.Option);
        return given.Whole <= most.Whole && given.Places <= most.Places;
    }

    private static string DescribeShape(Scope s)
    {
        var most = DisbursementShape(s.Disbursement.Option);
        return $"may have {most.Whole} digits before the point and {most.Places} after it with this option";
    }

    private void AddAccountRules()
    {
        RuleFor(s => s.Registration.RepNumber).Required();
        RuleFor(s => s.Registration.RepName).Required();
        RuleFor(s => s.Registration.Branch).Required();
        RuleFor(s => s.Registration.FundAccount).Required();
        RuleFor(s => s.Registration.AccountIndicator).Required();
        RuleFor(s => s.Registration.SocialCode).Required();
        RuleFor(s => s.Registration.TaxIdType).Required();
        RuleFor(s => s.Registration.TaxId).Required();
        RuleFor(s => s.Registration.Address1).Required();
        RuleFor(s => s.Registration.TransactionType).Required();
        RuleFor(s => s.Registration.NetworkControl).Required();
        RuleFor(s => s.Registration.Nav).Required();
        RuleFor(s => s.Registration.Margin).Required();
        RuleFor(s => s.Registration.CheckWriting).Required();
        RuleFor(s => s.Registration.BookPhysical).Required();
        RuleFor(s => s.Registration.DividendCode).Required();
        RuleFor(s => s.Registration.Fraction).Required();
        RuleFor(s => s.Registration.Zip).Required().When(s => s.Product == Catalog.FundRegistration);
        RuleFor(s => s.Registration.Country)
            .Required("for a foreign account")
            .When(s => s.Registration.AccountIndicator is "1" or "3");
        RuleFor(s => s.Registration.Country).Must(IsIsoCountry).WithWarning(NotIso);
        RuleFor(s => s.Registration.PhysicalDelivery)
            .Required("when shares go out in physical form")
            .When(s => s.Registration.BookPhysical == "2");
    }

    private void AddWithholdingRules()
    {
        RuleFor(s => s.Registration.Withholding).Required();
        RuleFor(s => s.Registration.QualifiedIntermediary)
            .Required("for a foreign intermediary")
            .When(s => s.Registration.Withholding == "C");
        RuleFor(s => s.Registration.CertificationDate)
            .Required("for this W-8")
            .When(s => s.Registration.Withholding is "B" or "C" or "D" or "E");
        RuleFor(s => s.Registration.ExpirationDate)
            .Required("for this W-8")
            .When(s => s.Registration.Withholding is "D" or "E");
        RuleFor(s => s.Registration.OverrideCountry)
            .NotEqual("OC")
            .WithMessage("must name a country; OC is not allowed")
            .Must(IsIsoCountry)
            .WithWarning(NotIso);
        RuleFor(s => s.Registration.OverrideRate)
            .Must(rate => (NumberAttribute.Parse(rate) ?? 0) <= 100)
            .WithMessage("cannot be over 100");
    }

    private void AddPayoutRules()
    {
        RuleFor(s => s.Registration.PayableIndicator)
            .Required()
            .Must((s, pays) => pays is not (PaysToAddress or PaysByAch) || s.Transaction.Payables.Count > 0)
            .WithMessage("needs at least one payable")
            .Must((s, _) => s.Transaction.Payables.Count <= Product.MostPayables)
            .WithMessage(s => $"has {s.Transaction.Payables.Count} payables; the most is {Product.MostPayables}");

        RuleFor(s => s.Disbursement.Accruals).Required();
        RuleFor(s => s.Disbursement.CashInLieu).Required();
        RuleFor(s => s.Disbursement.Residuals).Required();
        RuleFor(s => s.Disbursement.BankAccount)
            .Expected("for ACH")
            .When(s => s.Registration.PayableIndicator == PaysByAch);
        RuleFor(s => s.Disbursement.AbaNumber)
            .Expected("for ACH")
            .When(s => s.Registration.PayableIndicator == PaysByAch);
        RuleFor(s => s.Disbursement.Option)
            .Expected("with a Disbursement Amount")
            .When(s => s.Disbursement.Amount != "");
        RuleFor(s => s.Disbursement.Amount).Must(FitsOption).WithMessage(DescribeShape);
    }
}
