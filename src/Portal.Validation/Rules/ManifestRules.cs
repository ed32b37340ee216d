using System.Globalization;
using Portal.Validation.Products;
using Portal.Validation.Sections;

namespace Portal.Validation.Rules;

/// <summary>An AIP manifest record, and the acknowledgement or reject that answers one.</summary>
internal sealed class ManifestRules : RuleSet
{
    public ManifestRules()
    {
        Require(s => new { s.Manifest.Answer, s.Manifest.OriginatorType, s.Manifest.Recipient, s.Manifest.ControlNumber, s.Manifest.Version, s.Manifest.TransactionType, s.Manifest.RelatedTransaction });
        Require(s => s.Manifest.SecurityIssue, s => s.Manifest.SeriesIssue == "", "unless the series is given");
        Refuse(s => s.Manifest.Recipient, s => s.Manifest.Recipient == ManifestSection.MemberNumber(s.Transaction.Submitter) || s.Manifest.Recipient == "00000000", "must be another member");
        Refuse(s => s.Manifest.Version, s => s.Manifest.Version == "00", "starts at 01");
        Refuse(
            s => s.Manifest.ControlNumber,
            s => !IsControlNumberOf(s.Product == Catalog.AipDocument ? ManifestSection.MemberNumber(s.Transaction.Submitter) : s.Manifest.Recipient, s.Manifest.ControlNumber),
            "must be the document's sender, the year, a day of that year and a sequence");
        Offer(s => s.Manifest.TransactionType, s => s.Manifest.Version is "" or "01" ? ["01", "02", "03", "04", "05"] : ["06"], "for this version");
    }

    private static bool IsControlNumberOf(string member, string control) =>
        control.Length == 20 && control.StartsWith(member, StringComparison.Ordinal) && int.TryParse(control.AsSpan(8, 5), NumberStyles.None, CultureInfo.InvariantCulture, out var date)
        && date % 1000 >= 1 && date % 1000 <= (DateTime.IsLeapYear(2000 + (date / 1000)) ? 366 : 365);
}
