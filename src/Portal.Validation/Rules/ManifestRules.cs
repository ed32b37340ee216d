using System.Globalization;
using FluentValidation;
using Portal.Validation.Codes;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>An AIP manifest record, and the acknowledgement or reject that answers one.</summary>
internal sealed class ManifestRules : AbstractValidator<Scope>
{
    public ManifestRules()
    {
        RuleFor(s => s.Manifest.Answer).Required();
        RuleFor(s => s.Manifest.OriginatorType).Required();
        RuleFor(s => s.Manifest.RelatedTransaction).Required();
        RuleFor(s => s.Manifest.SecurityIssue)
            .Required("unless the series is given")
            .When(s => s.Manifest.SeriesIssue == "");
        RuleFor(s => s.Manifest.Recipient).Required().Must(IsAnotherMember).WithMessage("must be another member");
        RuleFor(s => s.Manifest.Version).Required().NotEqual("00").WithMessage("starts at 01");
        RuleFor(s => s.Manifest.ControlNumber)
            .Required()
            .Must((s, control) => IsControlNumberOf(SenderOfDocument(s), control))
            .WithMessage("must be the document's sender, the year, a day of that year and a sequence");
        RuleFor(s => s.Manifest.TransactionType).Required().OneOf(TransactionTypesFor, "for this version");
    }

    private static bool IsAnotherMember(Scope s, string recipient) =>
        recipient != s.Transaction.Submitter.AipMember && recipient != ParticipantNumber.Unknown.AipMember;

    private static string SenderOfDocument(Scope s) =>
        s.Product == Catalog.AipDocument ? s.Transaction.Submitter.AipMember : s.Manifest.Recipient;

    private static string[] TransactionTypesFor(Scope s) =>
        s.Manifest.Version is "" or AipCodes.FirstVersion ? ["01", "02", "03", "04", "05"] : [AipCodes.Resubmission];

    private static bool IsControlNumberOf(string member, string control)
    {
        if (control.Length != 20 || !control.StartsWith(member, StringComparison.Ordinal))
        {
            return false;
        }

        if (!int.TryParse(control.AsSpan(8, 5), NumberStyles.None, CultureInfo.InvariantCulture, out var date))
        {
            return false;
        }

        var (year, day) = Math.DivRem(date, 1000);
        var daysInYear = DateTime.IsLeapYear(2000 + year) ? 366 : 365;
        return day >= 1 && day <= daysInYear;
    }
}
