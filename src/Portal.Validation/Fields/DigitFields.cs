using System.Globalization;
using Portal.Validation.Codes;

namespace Portal.Validation.Fields;

internal enum Padding
{
    /// <summary>Every digit must be given.</summary>
    Exact,

    /// <summary>A shorter value stays as it is.</summary>
    None,

    /// <summary>A count, where 7 and 000007 are plainly the same.</summary>
    Count,

    /// <summary>A firm's number that has lost its leading zeros gets them back, with a notice.</summary>
    Restore,

    /// <summary>The digits after a decimal point, where 5 is 500.</summary>
    Fraction,
}

internal sealed class DigitsAttribute(string label, int length, Padding padding, string help) : FieldAttribute(label, length, help)
{
    public Padding Padding { get; } = padding;

    public override string Rule => Padding is Padding.Exact or Padding.Restore ? $"{Length} digits." : $"Up to {Length} digits.";

    protected override Tidied Read(string text, CodeLists lists)
    {
        if (!IsDigits(text) || text.Length > Length || (Padding == Padding.Exact && text.Length < Length))
        {
            return Refuse($"must be {Rule.TrimEnd('.').ToLowerInvariant()}");
        }

        var padded = Padding == Padding.Fraction ? text.PadRight(Length, '0') : text.PadLeft(Length, '0');
        return Padding switch
        {
            _ when text.Length == Length => new Tidied(text),
            Padding.None => new Tidied(text),
            Padding.Restore => WithLostZeros(text),
            Padding.Fraction when padded.Any(c => c != '0') => new Tidied(padded, Notice: $"is read as .{padded}"),
            _ => new Tidied(padded),
        };
    }
}

/// <summary>An SSN or an EIN, so no rule that holds only for an SSN applies.</summary>
internal sealed class TaxIdAttribute : FieldAttribute
{
    public TaxIdAttribute(string label, string help)
        : base(label, 9, help) => Sensitive = true;

    public override string Rule => "Nine digits, not all zero.";

    protected override Tidied Read(string text, CodeLists lists) => WithoutSeparators(PlainText.From(text).Value) switch
    {
        var digits when !IsDigits(digits) => Refuse("must be nine digits"),
        { Length: < 9 } digits => Refuse($"has {digits.Length} digits, not nine; if it starts with zeros, write them too"),
        { Length: > 9 } digits => Refuse($"has {digits.Length} digits, not nine"),
        "000000000" => Refuse("cannot be all zeros"),
        var digits => new Tidied(digits),
    };
}

internal sealed class ControlNumberAttribute(string label, string help) : FieldAttribute(label, 14, help)
{
    public override string Rule => "14 digits: year, day of the year, sequence (CCYYDDDNNNNNNN).";

    protected override Tidied Read(string text, CodeLists lists)
    {
        if (text.Length != 14 || !IsDigits(text))
        {
            return Refuse("must be 14 digits, CCYYDDDNNNNNNN");
        }

        var year = int.Parse(text.AsSpan(0, 4), CultureInfo.InvariantCulture);
        var day = int.Parse(text.AsSpan(4, 3), CultureInfo.InvariantCulture);
        return year is >= 1900 and <= 2199 && day >= 1 && day <= (DateTime.IsLeapYear(year) ? 366 : 365)
            ? new Tidied(text)
            : Refuse($"starts with day {day:000} of the year {year:0000}, which is not a possible date");
    }
}

internal sealed class ZipAttribute(string label, string help) : FieldAttribute(label, 9, help)
{
    public override string Rule => "Five digits, or nine with the extension.";

    protected override Tidied Read(string text, CodeLists lists) =>
        WithoutSeparators(text) is { Length: 5 or 9 } digits && IsDigits(digits)
            ? new Tidied(digits)
            : Refuse("must be five digits, or nine with the extension; if it starts with zeros, write them too");
}
