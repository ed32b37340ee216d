using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Portal.Data.Masters;

/// <summary>
/// A firm's account numbers as a mask: 9 a digit, A a letter, X either, * anything, and any other character itself.
/// Several masks are separated by spaces.
/// </summary>
internal static class AccountPatterns
{
    // Building one takes milliseconds, and the framework's own cache holds too few for an import that names many firms.
    private static readonly ConcurrentDictionary<string, Regex> Built = [];

    public static bool Fits(string pattern, string account) => string.IsNullOrWhiteSpace(pattern) || Built.GetOrAdd(pattern, Build).IsMatch(account);

    private static Regex Build(string pattern) => new(
        $"^({string.Join('|', pattern.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(mask => string.Concat(mask.Select(Translate))))})$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking);

    private static string Translate(char mark) => mark switch
    {
        '9' => "[0-9]",
        'A' => "[A-Z]",
        'X' => "[A-Z0-9]",
        '*' => ".*",
        _ => Regex.Escape(mark.ToString()),
    };
}
