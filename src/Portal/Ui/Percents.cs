using System.Globalization;
using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Ui;

/// <summary>A screen shows and takes as a percentage what the record, a file and the API hold as a fraction.</summary>
internal static class Percents
{
    public const string Help = "The share in percent: 50 for half, 100 for all. It may have six decimal places.";

    private const string AllDigits = "0.################";

    // Wider than any field, so that the field's own rule is the one that refuses a figure.
    private static readonly NumberAttribute Figure = new("", 13, 13, "");

    public static bool Apply(Field field) => field.Kind.Percentage == Percentage.Fraction;

    /// <summary>Text that is no number comes back as it is.</summary>
    public static string FromFraction(string value) =>
        NumberAttribute.Parse(value) is { } fraction and < int.MaxValue ? Write(fraction * 100) : value;

    /// <summary>Text that is no number comes back as it is.</summary>
    public static string ToFraction(string typed, CodeLists lists)
    {
        var tidied = Figure.Tidy(typed.TrimEnd('%', ' '), lists);
        var points = tidied.Error is null ? NumberAttribute.Parse(tidied.Value) : null;
        return points is null ? typed : Write(points.Value / 100);
    }

    private static string Write(decimal number) => number.ToString(AllDigits, CultureInfo.InvariantCulture);
}
