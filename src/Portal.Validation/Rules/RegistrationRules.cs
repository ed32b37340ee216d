using Portal.Validation.Fields;
using Portal.Validation.Products;

namespace Portal.Validation.Rules;

/// <summary>A fund registration and its disbursement.</summary>
internal sealed class RegistrationRules : RuleSet
{
    private const string NotIso = "is not a country code of two letters, which the fund probably wants";

    public RegistrationRules()
    {
        Require(s => new
        {
            s.Registration.RepNumber,
            s.Registration.RepName,
            s.Registration.Branch,
            s.Registration.FundAccount,
            s.Registration.AccountIndicator,
            s.Registration.SocialCode,
            s.Registration.TaxIdType,
            s.Registration.TaxId,
            s.Registration.Address1,
            s.Registration.TransactionType,
            s.Registration.NetworkControl,
            s.Registration.Nav,
            s.Registration.Margin,
            s.Registration.CheckWriting,
            s.Registration.BookPhysical,
            s.Registration.DividendCode,
            s.Registration.PayableIndicator,
            s.Registration.Fraction,
            s.Registration.Withholding,
            s.Disbursement.Accruals,
            s.Disbursement.CashInLieu,
            s.Disbursement.Residuals,
        });
        Require(s => s.Registration.Zip, s => s.Product == Catalog.FundRegistration);
        Require(s => s.Registration.Country, s => s.Registration.AccountIndicator is "1" or "3", "for a foreign account");
        Require(s => s.Registration.PhysicalDelivery, s => s.Registration.BookPhysical == "2", "when shares go out in physical form");
        Require(s => s.Registration.QualifiedIntermediary, s => s.Registration.Withholding == "C", "for a foreign intermediary");
        Require(s => s.Registration.CertificationDate, s => s.Registration.Withholding is "B" or "C" or "D" or "E", "for this W-8");
        Require(s => s.Registration.ExpirationDate, s => s.Registration.Withholding is "D" or "E", "for this W-8");
        Expect(
            s => new { s.Disbursement.BankAccount, s.Disbursement.AbaNumber },
            s => s.Registration.PayableIndicator == "2",
            "for ACH");
        Expect(s => s.Disbursement.Option, s => s.Disbursement.Amount != "", "with a Disbursement Amount");

        Refuse(s => s.Registration.OverrideCountry, s => s.Registration.OverrideCountry == "OC", "must name a country; OC is not allowed");
        Warn(s => s.Registration.OverrideCountry, s => !IsIsoCountry(s.Registration.OverrideCountry), NotIso);
        Warn(s => s.Registration.Country, s => !IsIsoCountry(s.Registration.Country), NotIso);
        Refuse(s => s.Registration.OverrideRate, s => NumberAttribute.Parse(s.Registration.OverrideRate) > 100, "cannot be over 100");
        Refuse(s => s.Registration.PayableIndicator, s => s.Registration.PayableIndicator is "1" or "2" && s.Transaction.Payables.Count == 0, "needs at least one payable");
        Check(s => s.Registration.PayableIndicator, s => s.Transaction.Payables.Count > Product.MostPayables
            ? $"has {s.Transaction.Payables.Count} payables; the most is {Product.MostPayables}"
            : null);
        Check(s => s.Disbursement.Amount, s =>
        {
            var (whole, places) = NumberAttribute.Shape(s.Disbursement.Amount);
            var (mostWhole, mostPlaces) = DisbursementShape(s.Disbursement.Option);
            return whole > mostWhole || places > mostPlaces ? $"may have {mostWhole} digits before the point and {mostPlaces} after it with this option" : null;
        });
    }

    /// <summary>The digits of a Disbursement Amount: money, a percentage, or shares.</summary>
    public static (int Whole, int Places) DisbursementShape(string option) => option switch
    {
        "0" => (11, 2),
        "1" => (6, 10),
        _ => (12, 4),
    };

    private static bool IsIsoCountry(string code) => code.Length == 2 && code.All(char.IsAsciiLetter);
}
