using System.Globalization;
using System.Text.RegularExpressions;
using Portal.Validation.Codes;

namespace Portal.Validation.Fields;

/// <summary>A date, held as it is shown: MM-DD-CCYY.</summary>
internal sealed partial class DateAttribute(string label, string help) : FieldAttribute(label, 10, help)
{
    private const string Stored = "MM-dd-yyyy";

    private static readonly string[] Spellings =
    [
        "M d yyyy",
        "yyyy M d",
        "MMM d yyyy",
        "MMMM d yyyy",
        "d MMM yyyy",
        "d MMMM yyyy",
        "yyyyMMdd",
        "MMddyyyy",
    ];

    public override string Rule => "A date, MM-DD-CCYY.";

    public static string Format(DateOnly date) => date.ToString(Stored, CultureInfo.InvariantCulture);

    /// <summary>Reads only what <see cref="Format"/> writes.</summary>
    public static DateOnly? FromStored(ReadOnlySpan<char> text) =>
        DateOnly.TryParseExact(text, Stored, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : null;

    /// <summary>Reads any spelling that a date field takes; null for anything else.</summary>
    public static DateOnly? Parse(string text)
    {
        var words = Words(text);
        foreach (var spelling in Spellings)
        {
            // The year's range is also what tells CCYYMMDD from MMDDCCYY.
            if (
                DateOnly.TryParseExact(words, spelling, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
                && date.Year is >= 1900 and <= 2199
            )
            {
                return date;
            }
        }

        return null;
    }

    /// <summary>True for a date that makes sense only with its day first, such as 25/12/2026.</summary>
    public static bool IsDayFirst(string text) =>
        Parse(text) is null
        && DateOnly.TryParseExact(
            Words(text),
            "d M yyyy",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var date
        )
        && date.Day > 12;

    protected override Tidied Read(string text, CodeLists lists)
    {
        // Dotted dates come from countries that put the day first.
        if (IsDayFirst(text) || Dotted().IsMatch(text))
        {
            return Refuse("looks like a day-first date; write the month first, as MM-DD-CCYY");
        }

        return Parse(text) is { } date
            ? new Tidied(Format(date))
            : Refuse("must be a real date with a four-digit year, as MM-DD-CCYY");
    }

    private static string Words(string text) => Separators().Replace(Midnight().Replace(text.Trim(), ""), " ");

    [GeneratedRegex(@"[-/,. ]+")]
    private static partial Regex Separators();

    [GeneratedRegex(@"[ T](0?0:00(:00(\.0+)?)?Z?|12:00(:00)? AM)$")]
    private static partial Regex Midnight();

    [GeneratedRegex(@"^[0-9]{1,2}\.[0-9]{1,2}\.[0-9]{4}$")]
    private static partial Regex Dotted();
}
