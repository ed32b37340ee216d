using System.Globalization;
using System.Text.RegularExpressions;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;

namespace Portal.Files.Sheets;

/// <summary>The marks that a spreadsheet puts around a number: its sign, percent, currency and shown places.</summary>
internal static partial class Figures
{
    private const int FewestPlacesOfQuantity = 3;
    private const int Cents = 2;

    /// <summary>
    /// The currency that a heading or a cell's format names; null for none, and for a bare dollar sign.
    /// </summary>
    public static string? CurrencyIn(string text)
    {
        foreach (Match mark in CurrencyMark().Matches(text))
        {
            var code = mark.Value.ToUpperInvariant() switch
            {
                "€" => "EUR",
                "£" => "GBP",
                "US$" => "USD",
                "C$" or "CA$" or "CDN$" or "CDN" => "CAD",
                "A$" or "AU$" => "AUD",
                var other => other,
            };

            // Words such as ALL and TOP are currencies too, so a code counts only in capitals or among the best known.
            var isWord = code.Length == 3 && code.All(char.IsAsciiLetter);
            var isWellKnown = code is "USD" or "CAD" or "EUR" or "GBP" or "AUD" or "JPY" or "CHF";
            if (!isWord || isWellKnown || (Currencies.IsCurrent(mark.Value) && code != "ALL"))
            {
                return code;
            }
        }

        return null;
    }

    /// <summary>What 15% is in that field.</summary>
    public static Tidied ReadPercentage(Cell cell, FieldAttribute kind)
    {
        var text = cell.Text.Trim();
        if (kind.Percentage == Percentage.None || NumberAttribute.Parse(text.TrimEnd('%', ' ')) is not { } points)
        {
            return new Tidied(text, "is a percentage, which this field does not take");
        }

        var value = InUnitOf(kind, points);
        if (!Fits(value, kind) && AsShown(cell, points, fewestPlaces: Cents) is { } shown)
        {
            value = InUnitOf(kind, shown);
            return new Tidied(value, Notice: $"is read as {value}, from the {cell.Shown} that the cell shows");
        }

        return new Tidied(value, Notice: $"is {text}, and is read as {value}");
    }

    /// <summary>The exact value if the field holds it, or else the cents that the cell shows.</summary>
    public static Tidied ReadNumberCell(Cell cell, NumberAttribute kind)
    {
        var sign = cell.Text.StartsWith('-') ? "-" : "";
        var exact = cell.Text[sign.Length..];
        var fewestPlaces = kind.IsMoney ? Cents : FewestPlacesOfQuantity;
        if (Fits(exact, kind) || AsShown(cell, NumberAttribute.Parse(exact), fewestPlaces) is not { } shown)
        {
            return new Tidied(cell.Text);
        }

        var value = sign + shown.ToString(CultureInfo.InvariantCulture);
        return new Tidied(value, Notice: $"holds {cell.Text}, and is read as the {value} that the cell shows");
    }

    private static bool Fits(string figure, FieldAttribute kind) =>
        kind.Tidy(figure, CodeLists.BuiltIn).Error is null
        && (kind is not NumberAttribute { IsMoney: true } || NumberAttribute.Shape(figure).Places <= Cents);

    private static string InUnitOf(FieldAttribute kind, decimal points)
    {
        var value = kind.Percentage == Percentage.Fraction ? points / 100 : points;
        return value.ToString("0.############################", CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// Null unless the cell shows that number itself, to at least so many places but not to all of them.
    /// </summary>
    private static decimal? AsShown(Cell cell, decimal? exact, int fewestPlaces)
    {
        var digits = string.Concat((cell.Shown ?? "").Where(mark => char.IsAsciiDigit(mark) || mark == '.'));
        if (NumberAttribute.Parse(digits) is not { } shown || exact is not { } value || shown == value)
        {
            return null;
        }

        var isRounding = Math.Round(value, shown.Scale, MidpointRounding.AwayFromZero) == shown;
        return isRounding && shown.Scale >= fewestPlaces ? shown : null;
    }

    [GeneratedRegex(@"[A-Za-z]{1,3}\$|[\p{Sc}-[$]]|(?<![A-Za-z])[A-Za-z]{3}(?![A-Za-z])")]
    private static partial Regex CurrencyMark();
}
