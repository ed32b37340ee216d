using Portal.Validation.Fields;

namespace Portal.Validation.Identifiers;

internal enum Likeness
{
    Same,
    Close,
    Different,
}

/// <summary>
/// Compares two account titles. It calls them the same, or different, only where a person surely would.
/// </summary>
internal static class AccountTitles
{
    private const int ShortestName = 2;
    private const int ShortestPrefix = 3;

    // These say what kind of account or person it is, and not whose.
    private static readonly HashSet<string> CommonWords =
    [
        .. (
            "THE OF OR FOR FBO MR MRS MS DR JR SR II III IV IRA ROTH SEP ROLLOVER TRUST TR TTEE TRUSTEE CUST "
            + "CUSTODIAN UGMA UTMA JT JTWROS TEN TENANTS WROS TOD ESTATE INC LLC LP CO CORP LTD PLAN ACCOUNT"
        ).Split(' '),
    ];

    public static Likeness Compare(string one, string other)
    {
        var spellings = Spellings(one);
        var others = Spellings(other);
        if (spellings.Any(words => words.Length > 0 && others.Any(words.SequenceEqual)))
        {
            return Likeness.Same;
        }

        var names = NamesIn(spellings);
        var otherNames = NamesIn(others);
        var mayShareName =
            names.Count == 0
            || otherNames.Count == 0
            || names.Exists(name => otherNames.Exists(each => AreAlike(name, each)));
        return mayShareName ? Likeness.Close : Likeness.Different;
    }

    // The words in order, with a mark inside a word read both ways: O'BRIEN is OBRIEN, and O BRIEN.
    private static string[][] Spellings(string title)
    {
        var plain = PlainText.From(PlainText.Spaces(title)).Value.ToUpperInvariant();
        var apart = string.Concat(plain.Select(mark => char.IsLetterOrDigit(mark) ? mark : ' '));
        var joined = string.Concat(
            plain
                .Where(mark => mark is not ('\'' or '.' or '-'))
                .Select(mark => char.IsLetterOrDigit(mark) ? mark : ' ')
        );
        return [WordsOf(apart), WordsOf(joined)];
    }

    private static string[] WordsOf(string text) =>
        [
            .. text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Where(word => word != "AND")
                .Order(StringComparer.Ordinal),
        ];

    // A name in another script may be the same name.
    private static List<string> NamesIn(string[][] spellings) =>
        [
            .. spellings
                .SelectMany(words => words)
                .Distinct()
                .Where(word => word.Length >= ShortestName && !CommonWords.Contains(word) && word.All(char.IsAscii)),
        ];

    private static bool AreAlike(string one, string other)
    {
        var (shorter, longer) = one.Length <= other.Length ? (one, other) : (other, one);
        var isShortForm = shorter.Length >= ShortestPrefix && longer.StartsWith(shorter, StringComparison.Ordinal);
        return isShortForm || Distance(one, other) <= shorter.Length / 4;
    }

    /// <summary>How many letters must be added, dropped or changed to make one of the other.</summary>
    private static int Distance(string one, string other)
    {
        var above = Enumerable.Range(0, other.Length + 1).ToArray();
        foreach (var letter in one)
        {
            var row = new int[above.Length];
            row[0] = above[0] + 1;
            for (var column = 1; column < row.Length; column++)
            {
                var changed = above[column - 1] + (letter == other[column - 1] ? 0 : 1);
                row[column] = Math.Min(changed, Math.Min(above[column], row[column - 1]) + 1);
            }

            above = row;
        }

        return above[^1];
    }
}
