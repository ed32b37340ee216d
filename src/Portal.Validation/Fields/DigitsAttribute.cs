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

internal sealed class DigitsAttribute(string label, int length, Padding padding, string help)
    : FieldAttribute(label, length, help)
{
    public Padding Padding { get; } = padding;

    public override string Rule =>
        Padding is Padding.Exact or Padding.Restore ? $"{Length} digits." : $"Up to {Length} digits.";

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
