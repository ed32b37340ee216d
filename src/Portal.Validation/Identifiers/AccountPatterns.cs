using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Portal.Validation.Identifiers;

/// <summary>
/// A firm's account numbers as a mask: 9 a digit, A a letter, X either, * anything, and any other character itself.
/// Several masks are separated by spaces.
/// </summary>
internal static class AccountPatterns
{
    // Building one takes milliseconds, and the framework's own cache holds too few for an import that names many firms.
    private static readonly ConcurrentDictionary<string, Regex> Built = [];

    public static bool Fits(string pattern, string account) =>
        string.IsNullOrWhiteSpace(pattern) || Built.GetOrAdd(pattern, Build).IsMatch(account);

    private static Regex Build(string pattern)
    {
        var masks = pattern.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var alternatives = masks.Select(mask => string.Concat(mask.Select(Translate)));
        return new Regex(
            $"^({string.Join('|', alternatives)})$",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking
        );
    }

    private static string Translate(char mark) =>
        mark switch
        {
            '9' => "[0-9]",
            'A' => "[A-Z]",
            'X' => "[A-Z0-9]",
            '*' => ".*",
            _ => Regex.Escape(mark.ToString()),
        };
}
