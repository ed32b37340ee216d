using System.Buffers;
using System.Globalization;
using System.Text;
using AnyAscii;

namespace Portal.Validation.Fields;

/// <summary>The characters that ACATS takes, and the plain forms of those that people paste.</summary>
internal static class PlainText
{
    private static readonly SearchValues<char> Allowed = SearchValues.Create(
        " ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789!@#$%&*()-_=~{}¢\\;\"<>,.?/'`®|[]£+:"
    );

    /// <summary>
    /// Turns each line break, tab and special space into one space, and drops the invisible marks that ride along with
    /// pasted text.
    /// </summary>
    public static string Spaces(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var visible = text.Replace("\r\n", " ", StringComparison.Ordinal)
            .Where(c => c is not ('\u200B' or '\u200E' or '\u200F' or '\uFEFF' or '\u00AD'));
        return string.Concat(visible.Select(c => char.IsWhiteSpace(c) ? ' ' : c));
    }

    public static Tidied From(string text)
    {
        if (!text.AsSpan().ContainsAnyExcept(Allowed))
        {
            return new Tidied(text);
        }

        var plain = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            if (rune.Value == Masks.Dot)
            {
                return new Tidied(text, $"has {Masks.Dot} where a number is hidden; type that number again in full");
            }

            if (PlainForm(rune) is not { } form)
            {
                var shown = Rune.IsControl(rune) ? "" : $"\"{rune}\" ";
                return new Tidied(text, $"has the character {shown}(U+{rune.Value:X4}), which ACATS does not allow");
            }

            plain.Append(form);
        }

        return new Tidied(
            plain.ToString(),
            Notice: "had accents or typographic marks, now written in their plain form"
        );
    }

    // Only Latin letters and marks are made plain: transliterating another script would be a guess at someone's name.
    private static string? PlainForm(Rune rune) =>
        rune.Value switch
        {
            <= char.MaxValue when Allowed.Contains((char)rune.Value) => rune.ToString(),
            >= 0x0300 and <= 0x036F => "",
            0x2018 or 0x2019 or 0x201A or 0x201B or 0x02BB or 0x02BC or 0x00B4 => "'",
            0x201C or 0x201D or 0x201E or 0x201F => "\"",
            (>= 0x2010 and <= 0x2015) or 0x2212 => "-",
            (>= 0x00C0 and <= 0x024F) or (>= 0x1E00 and <= 0x1EFF) when IsCasedLetter(rune) => PlainLetters(rune),
            _ => null,
        };

    private static bool IsCasedLetter(Rune rune) =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.UppercaseLetter or UnicodeCategory.LowercaseLetter;

    private static string? PlainLetters(Rune letter)
    {
        var letters = letter.ToString().Transliterate();
        if (letters == "" || !letters.All(char.IsAsciiLetter))
        {
            return null;
        }

        return Rune.IsUpper(letter) ? letters.ToUpperInvariant() : letters;
    }
}
