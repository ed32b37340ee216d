using System.Text.RegularExpressions;

namespace Portal.Validation.Fields;

/// <summary>Hides sensitive values. A mask is as long as its value, so that no column of a record moves.</summary>
internal static partial class Masks
{
    public const char Dot = '•';

    private const string Grouped =
        "(?:[0-9]{3}-[0-9]{2}-[0-9]{4}|[0-9]{3} [0-9]{2} [0-9]{4}|[0-9]{3}[.][0-9]{2}[.][0-9]{4})";
    private const string Plain = "[0-9]{2}-?[0-9]{7}";
    private const string Label = @"\b(?i:SSN|SS|TIN|EIN|tax ?id)\W{0,3}";

    public static string Of(string value, bool keepEnd) =>
        keepEnd && value.Length >= 9 ? new string(Dot, value.Length - 4) + value[^4..] : new string(Dot, value.Length);

    /// <summary>Masks whatever in free text has the shape of an SSN or an EIN.</summary>
    public static string InText(string text) => TaxIdShape().Replace(text, match => Of(match.Value, keepEnd: true));

    /// <summary>A file's name as it may be kept and shown. An underscore would hide a tax id from the mask.</summary>
    public static string InFileName(string name) => InText(MessageText.FileName(name).Replace('_', ' '));

    /// <summary>Masks every run of digits that could hold a tax id, for text in which fields touch.</summary>
    public static string InPacked(string text) =>
        InText(LongDigits().Replace(text, match => Of(match.Value, keepEnd: false)));

    /// <summary>
    /// Whether the text has what can only be a tax id. Nine bare digits may also be an account or a CUSIP.
    /// </summary>
    public static bool HasSureTaxId(string text) => SureTaxId().IsMatch(text);

    /// <summary>
    /// The text with each possible tax id as nine digits on their own, without a label such as "SSN:".
    /// </summary>
    public static string SetTaxIdsApart(string text) =>
        LabelledTaxId().Replace(text, match => $" {string.Concat(match.Groups["id"].Value.Where(char.IsAsciiDigit))} ");

    [GeneratedRegex($"(?<![0-9]){Grouped}(?![0-9])|{Label}{Plain}(?![0-9])")]
    private static partial Regex SureTaxId();

    [GeneratedRegex(
        $"(?:{Label})?(?<![0-9])(?<id>{Grouped})(?![0-9])|(?:{Label}|(?<![-0-9A-Za-z]))(?<id>{Plain})(?![-0-9A-Za-z])"
    )]
    private static partial Regex LabelledTaxId();

    [GeneratedRegex("[0-9]{9,}")]
    private static partial Regex LongDigits();

    [GeneratedRegex(
        $@"(?:(?<![0-9A-Za-z])|(?<=(?i:SSN|TIN|EIN)))(?:{Grouped}|{Plain})(?![0-9A-Za-z])|"
            + $@"(?<![0-9]){Grouped}(?![0-9])"
    )]
    private static partial Regex TaxIdShape();
}
