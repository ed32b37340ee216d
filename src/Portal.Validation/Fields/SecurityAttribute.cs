using System.Text.RegularExpressions;
using Portal.Validation.Codes;
using Portal.Validation.Identifiers;

namespace Portal.Validation.Fields;

/// <summary>Takes a CUSIP or an ISIN, and holds the whole ISIN.</summary>
internal sealed partial class SecurityAttribute(string label, string help) : FieldAttribute(label, 12, help)
{
    public override string Rule => "An ISIN, a CUSIP, or a ticker that the asset master has.";

    public override string? WarningFor(string value, CodeLists lists) =>
        value switch
        {
            _ when SecurityIds.CusipOf(value) is "000000000" or "999999998" => "is a placeholder, not a real security",
            ['U', 'S', >= 'A' and <= 'Z', ..] =>
                "is a foreign issuer's CINS number under the country US; give its own ISIN if it has one",
            _ => null,
        };

    protected override Tidied Read(string text, CodeLists lists)
    {
        var id = WithoutSeparators(text).ToUpperInvariant();

        // A spreadsheet strips zeros only from what is all digits, and strips them all. Anything else that is short is
        // something else.
        var mayHaveLostZeros = id.Length is >= 6 and < 9 && IsDigits(id) && id[0] != '0';
        var padded = id.PadLeft(9, '0');
        if (mayHaveLostZeros && IsCusip(padded))
        {
            return FromCusip(padded) with { Notice = $"had lost its leading zeros, and is read as CUSIP {padded}" };
        }

        if (CusipShape().IsMatch(id))
        {
            return IsCusip(id) ? FromCusip(id) : Refuse("has a wrong CUSIP check digit; compare it with the source");
        }

        // ACATS lets a US ISIN go without its check digit.
        if (id.Length == 11 && id.StartsWith("US", StringComparison.Ordinal) && IsCusip(id[2..]))
        {
            return FromCusip(id[2..]);
        }

        // Any two letters pass: retired countries and prefixes such as XS and EU name real securities.
        if (!IsinShape().IsMatch(id))
        {
            return Refuse(
                SecurityIds.TickerOf(text) is { } ticker
                    ? $"is the ticker {ticker}, which the asset master lacks or lists twice; give its CUSIP"
                    : "must be a 9-character CUSIP or a 12-character ISIN"
            );
        }

        return CheckDigits.Isin(id.AsSpan(0, 11)) == id[11]
            ? new Tidied(id)
            : Refuse("has a wrong ISIN check digit; compare it with the source");
    }

    private static bool IsCusip(string id) => CusipShape().IsMatch(id) && CheckDigits.Cusip(id.AsSpan(0, 8)) == id[8];

    private static Tidied FromCusip(string cusip) => new(SecurityIds.UsIsinOf(cusip));

    [GeneratedRegex("^[A-Z0-9*@#]{8}[0-9]$")]
    private static partial Regex CusipShape();

    [GeneratedRegex("^[A-Z]{2}[A-Z0-9*@#]{9}[0-9]$")]
    private static partial Regex IsinShape();
}
