using System.Text.RegularExpressions;

namespace Portal.Data.Masters;

/// <summary>
/// A firm's account numbers as a mask: 9 a digit, A a letter, X either, * anything, and any other character itself.
/// Several masks are separated by spaces.
/// </summary>
internal static class AccountPatterns
{
    public static bool Fits(string pattern, string account) => pattern.Split(' ', StringSplitOptions.RemoveEmptyEntries) is var masks
        && (masks.Length == 0 || masks.Any(mask => Regex.IsMatch(account, $"^{string.Concat(mask.Select(Translate))}$", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)));

    private static string Translate(char mark) => mark switch
    {
        '9' => "[0-9]",
        'A' => "[A-Z]",
        'X' => "[A-Z0-9]",
        '*' => ".*",
        _ => Regex.Escape(mark.ToString()),
    };
}
