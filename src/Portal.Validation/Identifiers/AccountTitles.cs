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
    private const string And = "AND";
    private const int ShortestName = 2;
    private const int ShortestPrefix = 3;

    private static readonly string[] Roles =
    [
        "FOR",
        "FBO",
        "CUST",
        "CUSTODIAN",
        "BENE",
        "BENEFICIARY",
        "DECD",
        "TTEE",
        "TRUSTEE",
        "TOD",
        "GDN",
        "GUARDIAN",
        "EXEC",
    ];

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
        if (spellings.Any(words => others.Any(otherWords => AreSame(words, otherWords))))
        {
            return Likeness.Same;
        }

        var names = NamesIn(spellings);
        var otherNames = NamesIn(others);
        var mayShareName =
            names.Count == 0
            || otherNames.Count == 0
            || names.Exists(name => otherNames.Exists(each => AreAlike(name, each)));
        var sharesJoinedName = Joined(spellings).Intersect(otherNames).Any() || Joined(others).Intersect(names).Any();
        return mayShareName || sharesJoinedName ? Likeness.Close : Likeness.Different;
    }

    // Word order is set aside, except where it says who is who, or is the order of a date.
    private static bool AreSame(string[] one, string[] other)
    {
        static IEnumerable<string> Sorted(string[] words) =>
            words.Where(word => word != And).Order(StringComparer.Ordinal);
        static IEnumerable<string> Numbers(string[] words) => words.Where(word => word.All(char.IsDigit));

        if (one.Length == 0 || !Sorted(one).SequenceEqual(Sorted(other)) || !Numbers(one).SequenceEqual(Numbers(other)))
        {
            return false;
        }

        var inRoles = (One: People(one, Roles), Other: People(other, Roles));
        var joint = (One: People(one, [And]), Other: People(other, [And]));
        var swapsRoles = inRoles is { One.Count: > 1, Other.Count: > 1 } && !inRoles.One.SequenceEqual(inRoles.Other);
        var mixesNames =
            joint is { One.Count: > 1, Other.Count: > 1 }
            && joint.One.Concat(joint.Other).All(person => person.Contains(' ', StringComparison.Ordinal))
            && !joint.One.ToHashSet().SetEquals(joint.Other);
        return !swapsRoles && !mixesNames;
    }

    /// <summary>The names between those words, each with its own words sorted.</summary>
    private static List<string> People(string[] words, string[] separators)
    {
        var marked = string.Join(
            ' ',
            words
                .Select(word => separators.Contains(word) ? "|" : word)
                .Where(word => word != And && (!CommonWords.Contains(word) || word is "JR" or "SR"))
        );
        var people = marked.Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return [.. people.Select(person => string.Join(' ', person.Split(' ').Order(StringComparer.Ordinal)))];
    }

    // MC DONALD is MCDONALD.
    private static IEnumerable<string> Joined(string[][] spellings) =>
        spellings.SelectMany(words => words.Zip(words.Skip(1), string.Concat));

    // Its words, with a mark inside a word read both ways: O'BRIEN is OBRIEN, and O BRIEN.
    private static string[][] Spellings(string title)
    {
        var plain = PlainText
            .From(PlainText.Spaces(title))
            .Value.ToUpperInvariant()
            .Replace("&", $" {And} ", StringComparison.Ordinal);
        var apart = string.Concat(plain.Select(mark => char.IsLetterOrDigit(mark) ? mark : ' '));
        var joined = string.Concat(
            plain
                .Where(mark => mark is not ('\'' or '.' or '-'))
                .Select(mark => char.IsLetterOrDigit(mark) ? mark : ' ')
        );
        return [WordsOf(apart), WordsOf(joined)];
    }

    private static string[] WordsOf(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    // A name in another script may be the same name.
    private static List<string> NamesIn(string[][] spellings) =>
        [
            .. spellings
                .SelectMany(words => words)
                .Distinct()
                .Where(word =>
                    word.Length >= ShortestName && word != And && !CommonWords.Contains(word) && word.All(char.IsAscii)
                ),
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
