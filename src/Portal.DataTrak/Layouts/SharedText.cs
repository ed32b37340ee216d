using System.Runtime.CompilerServices;

namespace Portal.DataTrak.Layouts;

/// <summary>
/// Makes strings of a record's bytes. Most are codes of a few characters, which every record would otherwise make anew.
/// </summary>
internal static class SharedText
{
    private const int LongestCode = 4;

    // A race between two threads only costs a copy.
    private static readonly Code?[] Codes = new Code?[1 << 10];

    private static readonly string[] Letters =
    [
        .. Enumerable.Range(0, 256).Select(code => code == ' ' ? "" : ((char)code).ToString()),
    ];

    /// <summary>The bytes, less the spaces around them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static string Trimmed(ReadOnlySpan<char> bytes) =>
        bytes is [< '\u0100' and var only] ? Letters[only] : Of(Trim(bytes));

    /// <summary>A field is most often full, or is followed by a long run of spaces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> bytes) =>
        bytes is [not ' ', ..] and [.., not ' ']
            ? bytes
            : bytes[..(bytes.LastIndexOfAnyExcept(' ') + 1)].TrimStart(' ');

    public static string Of(ReadOnlySpan<char> text)
    {
        if (text.Length is 0 or > LongestCode)
        {
            return text.IsEmpty ? "" : new string(text);
        }

        var packed = 0UL;
        foreach (var character in text)
        {
            packed = (packed << 16) | character;
        }

        // Fibonacci hashing, to the ten bits of an index.
        var place = (int)((packed * 0x9E3779B97F4A7C15) >> 54);
        if (Codes[place] is { } code && code.Packed == packed && code.Text.Length == text.Length)
        {
            return code.Text;
        }

        var made = new string(text);
        Codes[place] = new Code(packed, made);
        return made;
    }

    /// <param name="Packed">Its characters side by side, which are quicker to compare than the text.</param>
    private sealed record Code(ulong Packed, string Text);
}
