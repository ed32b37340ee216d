using System.Runtime.CompilerServices;

namespace Portal.DataTrak.Layouts;

/// <summary>Makes strings of a record's bytes. Most are codes of a few characters, which every record would otherwise make anew.</summary>
internal static class SharedText
{
    private const int LongestCode = 4;

    // A race between two threads only costs a copy.
    private static readonly string?[] Codes = new string?[1024];

    private static readonly string[] Letters = [.. Enumerable.Range(0, 256).Select(code => code == ' ' ? "" : ((char)code).ToString())];

    /// <summary>The bytes, less the spaces around them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static string Trimmed(ReadOnlySpan<char> bytes) => bytes is [< '\u0100' and var only] ? Letters[only] : Of(Trim(bytes));

    /// <summary>A field is most often full, or is followed by a long run of spaces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> bytes) =>
        bytes is [not ' ', ..] and [.., not ' '] ? bytes : bytes[..(bytes.LastIndexOfAnyExcept(' ') + 1)].TrimStart(' ');

    public static string Of(ReadOnlySpan<char> text)
    {
        if (text.Length is 0 or > LongestCode)
        {
            return text.IsEmpty ? "" : new string(text);
        }

        var hash = 0;
        foreach (var character in text)
        {
            hash = (hash * 37) + character;
        }

        var place = hash & (Codes.Length - 1);
        return Codes[place] is { } code && text.SequenceEqual(code) ? code : Codes[place] = new string(text);
    }
}
