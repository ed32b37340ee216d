using System.Text.RegularExpressions;

namespace Portal.Data.Access;

internal enum PasswordFault
{
    Short,
    Long,
    Trivial,
    Unchanged,
    Differs,
}

/// <summary>What a password must be. Length counts, and no mix of characters is asked for.</summary>
internal static partial class PasswordRules
{
    public const int Shortest = 12;
    private const int Longest = 200;
    private const int FewestOwnCharacters = 5;
    private const int ShortestRun = 4;

    private static readonly string[] Runs =
    [
        "abcdefghijklmnopqrstuvwxyz",
        "01234567890123456789",
        "qwertyuiop",
        "asdfghjkl",
        "zxcvbnm",
        "1qaz2wsx3edc4rfv",
    ];

    public static PasswordFault? FaultOf(string password, string userName) =>
        password.Length switch
        {
            < Shortest => PasswordFault.Short,
            > Longest => PasswordFault.Long,
            _ => IsTrivial(password.ToLowerInvariant(), userName.ToLowerInvariant()) ? PasswordFault.Trivial : null,
        };

    public static string Describe(PasswordFault fault) =>
        fault switch
        {
            PasswordFault.Short => $"A password needs at least {Shortest} characters.",
            PasswordFault.Long => $"A password has at most {Longest} characters.",
            PasswordFault.Unchanged => "The new password must differ from the old one.",
            PasswordFault.Differs => "The two passwords differ.",
            _ =>
                "That password is too easy to guess. Avoid the user name, common words, repeats and runs such as 1234.",
        };

    // What is left when all that a guesser tries first has been taken out.
    private static bool IsTrivial(string password, string userName)
    {
        var rest = Repeated().Match(password) is { Success: true } repeat ? repeat.Groups["unit"].Value : password;
        if (rest.Length < Shortest / 2 + 1)
        {
            return true;
        }

        foreach (var part in userName.Split('.', '_', '-', '+', '@', '\'').Where(part => part.Length > 2))
        {
            rest = rest.Replace(part, "", StringComparison.Ordinal);
        }

        rest = WithoutRuns(CommonWord().Replace(rest, ""));
        return rest.Where(char.IsLetterOrDigit).Distinct().Count() < FewestOwnCharacters;
    }

    private static string WithoutRuns(string text)
    {
        var isInRun = new bool[text.Length];
        for (var start = 0; start + ShortestRun <= text.Length; start++)
        {
            var part = text.Substring(start, ShortestRun);
            var reversed = string.Concat(part.Reverse());
            if (
                Runs.Any(run =>
                    run.Contains(part, StringComparison.Ordinal) || run.Contains(reversed, StringComparison.Ordinal)
                )
            )
            {
                Array.Fill(isInRun, true, start, ShortestRun);
            }
        }

        return string.Concat(text.Where((_, index) => !isInRun[index]));
    }

    [GeneratedRegex(@"^(?<unit>.+?)\k<unit>+$")]
    private static partial Regex Repeated();

    [GeneratedRegex(
        @"p[a@4][s$5]+w[o0]r?d|w[e3]lc[o0]m[e3]|letmein|change ?me|admin(istrator)?|iloveyou|acats|portal|secret|temp"
            + "|spring|summer|autumn|winter|operator|supervisor"
    )]
    private static partial Regex CommonWord();
}
