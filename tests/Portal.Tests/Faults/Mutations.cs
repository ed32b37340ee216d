using System.Text.RegularExpressions;

namespace Portal.Tests.Faults;

/// <summary>Random changes to a sound text, of the kinds that break a parser's assumptions.</summary>
internal sealed class Mutations(Random random)
{
    private static readonly string[] Extremes =
    [
        "",
        "0",
        "-1",
        "00",
        "99",
        "9999",
        "99999999",
        "2147483648",
        "99999999999999999999999999999",
        "1e400",
        "0,",
        ",",
        "-",
        "00000000",
        "12319999",
        "99991231",
        "01010001",
    ];

    public T OneOf<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    public string Of(string sound)
    {
        var text = sound;
        for (var count = 1 + random.Next(random.Next(1, 7)); count > 0 && text.Length > 0; count--)
        {
            text = Once(text);
        }

        return text;
    }

    private string Once(string text)
    {
        var at = random.Next(text.Length);
        var length = Math.Min(text.Length - at, 1 << random.Next(8));
        var from = random.Next(text.Length - length + 1);
        return random.Next(10) switch
        {
            0 => Overwrite(text, at, $"{(char)random.Next(256)}"),
            1 => Overwrite(text, at, $"{OneOf("0189 -,.:/\"\n{}()%".ToCharArray())}"),
            2 => Overwrite(text, at, text.Substring(from, length)),
            3 => Overwrite(text, at, OneOf(Extremes)),
            4 => text.Insert(at, text.Substring(from, length)),
            5 => text.Remove(at, length),
            6 or 7 => WithOtherWord(text),
            _ => WithOtherLines(text),
        };
    }

    private static string Overwrite(string text, int at, string noise) =>
        new Damage(DamageKind.Overwrite, at, noise).ApplyTo(text);

    private string WithOtherWord(string text)
    {
        var words = Regex.Matches(text, "[0-9]+|[A-Za-z]+");
        if (words.Count == 0)
        {
            return text;
        }

        var word = OneOf<Match>(words);
        var other = random.Next(2) == 0 ? OneOf(Extremes) : OneOf<Match>(words).Value;
        return text.Remove(word.Index, word.Length).Insert(word.Index, other);
    }

    private string WithOtherLines(string text)
    {
        var lines = text.Split('\n').ToList();
        var moved = random.Next(lines.Count);
        var line = lines[moved];
        var how = random.Next(4);
        if (how > 0)
        {
            lines.RemoveAt(moved);
        }

        if (how < 3)
        {
            lines.Insert(random.Next(lines.Count + 1), line);
        }

        return string.Join(random.Next(20) == 0 ? "" : "\n", lines);
    }
}
