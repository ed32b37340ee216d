using System.Text.RegularExpressions;

namespace Portal.Validation.Fields;

/// <summary>Hides sensitive values. A mask is as long as its value, so that no column of a record moves.</summary>
internal static partial class Masks
{
    public const char Dot = '•';

    public static string Of(string value, bool keepEnd) =>
        keepEnd && value.Length >= 9 ? new string(Dot, value.Length - 4) + value[^4..] : new string(Dot, value.Length);

    /// <summary>Masks whatever in free text has the shape of an SSN or an EIN.</summary>
    public static string InText(string text) => TaxIdShape().Replace(text, match => Of(match.Value, keepEnd: true));

    /// <summary>Masks every run of digits that could hold a tax id, for text in which fields touch.</summary>
    public static string InPacked(string text) => InText(LongDigits().Replace(text, match => Of(match.Value, keepEnd: false)));

    [GeneratedRegex("[0-9]{9,}")]
    private static partial Regex LongDigits();

    [GeneratedRegex(@"(?<![0-9A-Za-z])(?:[0-9]{3}-[0-9]{2}-[0-9]{4}|[0-9]{2}-?[0-9]{7})(?![0-9A-Za-z])")]
    private static partial Regex TaxIdShape();
}
