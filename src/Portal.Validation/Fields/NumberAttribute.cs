using System.Globalization;
using System.Text.RegularExpressions;
using Portal.Validation.Codes;

namespace Portal.Validation.Fields;

/// <summary>A number that is not negative, held with a point and no grouping. It is never rounded.</summary>
internal sealed partial class NumberAttribute(string label, int wholeDigits, int places, string help)
    : FieldAttribute(label, Math.Min(wholeDigits + 1 + places, Widest), help)
{
    // ACATS gives a number 17 bytes, its decimal mark included.
    private const int Widest = 17;

    public int WholeDigits { get; } = wholeDigits;

    public int Places { get; } = places;

    /// <summary>Always shows its cents.</summary>
    public bool IsMoney { get; set; }

    /// <summary>Takes a minus or brackets too. No field of ACATS's does, but a firm's own books do.</summary>
    public bool IsSigned { get; set; }

    public override string Rule => $"Up to {WholeDigits} digits before the point and {Places} after it.";

    public static decimal? Parse(string value) =>
        decimal.TryParse(value, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    /// <summary>How many digits a tidied number has before its point, and how many that count after it.</summary>
    public static (int Whole, int Places) Shape(string value) =>
        value.IndexOf('.', StringComparison.Ordinal) is >= 0 and var point
            ? (point, value.AsSpan(point + 1).TrimEnd('0').Length)
            : (value.Length, 0);

    /// <summary>The figure without its minus or its brackets; null if it has neither.</summary>
    public static string? WithoutMinus(string text) =>
        Negative().Match(text) is { Success: true } match ? match.Groups["figure"].Value : null;

    protected override Tidied Read(string text, CodeLists lists)
    {
        if (!IsSigned || WithoutMinus(text) is not { } figure)
        {
            return ReadUnsigned(text);
        }

        var read = ReadUnsigned(figure.Trim());
        return read.Error is null ? read with { Value = "-" + read.Value } : read;
    }

    private Tidied ReadUnsigned(string text)
    {
        var figure = text.TrimStart('$', ' ');
        if (figure.StartsWith('-') || figure.StartsWith('(') || figure.StartsWith('\u2212') || figure.EndsWith('-'))
        {
            return Refuse("cannot be negative");
        }

        var match = WithPoint().Match(figure);
        var hasDecimalComma = !match.Success;
        match = hasDecimalComma ? WithComma().Match(figure) : match;
        if (!match.Success || !figure.Any(char.IsAsciiDigit))
        {
            return Refuse("must be a number, such as 1234.50");
        }

        var whole = string.Concat(match.Groups[1].Value.Where(char.IsAsciiDigit)).TrimStart('0').PadLeft(1, '0');
        var fraction = match.Groups[2].Value.TrimEnd('0');
        if (whole.Length > WholeDigits)
        {
            return Refuse($"has {whole.Length} digits before the point; the most is {WholeDigits}");
        }

        var mostPlaces = Math.Min(Places, Length - 1 - whole.Length);
        if (fraction.Length > mostPlaces)
        {
            var qualifier = mostPlaces < Places ? "at that size " : "";
            return Refuse(
                $"has {fraction.Length} decimal places; the most {qualifier}is {mostPlaces}, and nothing is rounded"
            );
        }

        fraction = IsMoney ? fraction.PadRight(2, '0') : fraction;
        var value = fraction.Length == 0 ? whole : $"{whole}.{fraction}";
        return new Tidied(value, Notice: hasDecimalComma ? $"has a decimal comma, and is read as {value}" : null);
    }

    [GeneratedRegex(@"^([0-9]*|[1-9][0-9]{0,2}(?:,[0-9]{3})+|[1-9][0-9]{0,2}(?: [0-9]{3})+)(?:\.([0-9]*))?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^([0-9]+|[1-9][0-9]{0,2}(?:[. ][0-9]{3})+),([0-9]+)$")]
    private static partial Regex WithComma();

    [GeneratedRegex(@"^\$? ?(?:\((?<figure>[^-()]+)\)|[-\u2212](?<figure>[^-()]+))$|^(?<figure>[^-()]+)-$")]
    private static partial Regex Negative();
}
