using System.Globalization;
using Portal.DataTrak.Records;

namespace Portal.DataTrak.Layouts;

/// <summary>Reads the text of one kind file. The syntax is in docs/formats.md.</summary>
internal sealed class KindFile(
    string id,
    Dictionary<string, string> texts,
    Func<string, Layout?> layouts,
    List<string> faults
)
{
    private const string Extension = ".kind";

    private readonly KindDescription _kind = new(id);

    /// <summary>
    /// Ours, each replaced by the firm's file of the same name, and the firm's own. A file with no title is only for
    /// including.
    /// </summary>
    public static List<KindDescription> ReadAll(string? folder, Func<string, Layout?> layouts, List<string> faults)
    {
        var texts = DefinitionFiles.Ours(Extension);
        foreach (var (name, text) in DefinitionFiles.InFolder(folder, Extension))
        {
            texts[name] = text;
        }

        var parts = texts
            .Values.SelectMany(Lines)
            .Where(words => words is ["include", _, ..])
            .Select(words => words[1])
            .ToHashSet();
        var kinds = texts
            .Keys.Where(name => !parts.Contains(name) || Lines(texts[name]).Any(words => words is ["title", ..]))
            .Order(StringComparer.Ordinal)
            .Select(name => new KindFile(name, texts, layouts, faults).Parse())
            .ToList();

        // A misspelt override would otherwise stand beside ours, without a word.
        faults.AddRange(
            kinds
                .GroupBy(kind => kind.Title)
                .Where(same => same.Count() > 1)
                .Select(same =>
                    $"{string.Join(" and ", same.Select(kind => kind.Id + Extension))} have the same title. "
                    + "An override takes the name of the file that it replaces."
                )
        );
        return kinds;
    }

    private static IEnumerable<string[]> Lines(string text) =>
        text.Split('\n').Select(line => line.Split([' ', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries));

    private static int Number(string text) =>
        short.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number > 0
            ? number
            : throw new FormatException($"{text} is not a number from 1");

    private static Mark[] Marks(IEnumerable<string> words) =>
        [
            .. words.Select(word =>
                word.Split('=', 2) is [var column, not ""] pair
                    ? new Mark(Number(column) - 1, pair[1].Split('|'))
                    : throw new FormatException($"{word} is not COLUMN=TEXT")
            ),
        ];

    private static LayoutField FieldOf(Layout layout, string key) =>
        layout.Runs(new FieldKey(key)).FirstOrDefault()
        ?? throw new FormatException($"{layout.Name} has no value {key}");

    private KindDescription Parse()
    {
        var known = faults.Count;
        Read(id, "");
        if (faults.Count == known && (_kind.Title == "" || _kind.Records.Count == 0))
        {
            faults.Add($"{id}{Extension}: a kind needs a title and a record.");
        }

        return _kind;
    }

    private void Read(string name, string argument)
    {
        var text = texts[name].Replace("$", argument, StringComparison.Ordinal);
        foreach (var (index, words) in Lines(text).Index().Where(line => line.Item is [[not '#', ..], ..]))
        {
            try
            {
                var statement = words.TakeWhile(word => word != "when" || words[0] == "title");
                var conditions = words.SkipWhile(word => word != "when").Skip(1);
                ReadLine([.. statement], [.. conditions], isIncluded: name != id);
            }
            catch (FormatException bad)
            {
                faults.Add($"{name}{Extension} line {index + 1}: {bad.Message}.");
            }
        }
    }

    private void ReadLine(string[] words, string[] when, bool isIncluded)
    {
        switch (words)
        {
            case ["title", .. var title]:
                _kind.Title = string.Join(' ', title);
                break;
            case ["lengths", .. var lengths]:
                _kind.Lengths.AddRange(lengths.Select(Number));
                break;
            case ["include", var other, .. var argument] when !isIncluded && other != id && texts.ContainsKey(other):
                Read(other, string.Concat(argument));
                break;
            case ["recognize", _, ..]:
                _kind.Signs.Add(Marks(words[1..]));
                break;
            case ["record" or "envelope", var name, .. var place]
                when place is [] or ["first" or "last"] or ["under", _]:
                var layout = layouts(name) ?? throw new FormatException($"{name} is not a layout");
                _kind.Records.Add(
                    new RecordRule(
                        layout,
                        Marks(when),
                        words[0] == "envelope",
                        place is ["first"],
                        place is ["last"],
                        place is [_, var first] ? Used(first) : null
                    )
                );
                break;
            case ["count" or "total", var name, var key, "file" or "above" or "below", var over, .. var summed]
                when summed.Length == (words[0] == "total" ? 1 : 0):
                Layout[]? covered = over == "*" ? null : [.. over.Split(',').Select(Used)];
                var stated = FieldOf(Used(name), key);
                var reach = Enum.Parse<SumScope>(words[3], ignoreCase: true);
                var summedKey = summed is [var summedName] ? Known(summedName) : (FieldKey?)null;
                _kind.Sums.Add(new SumRule(Used(name), stated, reach, covered, summedKey, Conditions(when)));
                break;
            case ["debit", var condition]:
                _kind.Debit = Conditions(condition)[0];
                break;
            case ["needs", var owner, var needed]:
                _kind.Needs.AddRange(
                    needed.Split(',').Select(each => new NeedRule(Used(owner), Used(each), Conditions(when)))
                );
                break;
            case ["agree", var link, var same]:
                _kind.Agreement = ([.. link.Split(',').Select(Known)], [.. same.Split(',').Select(Known)]);
                break;
            case ["require" or "forbid", var names, var keys]:
                AddRules(names, keys, field => new FieldRule(
                    field,
                    new Condition(field, [""], IsNegated: words[0] == "require"),
                    null,
                    Conditions(when)
                ));
                break;
            case ["allow", var names, var key, var values]:
                AddRules(names, key, field => new FieldRule(
                    field,
                    new Condition(field, values.Split('|'), IsNegated: false),
                    null,
                    Conditions(when)
                ));
                break;
            case ["not-before", var names, var key, var other]:
                AddRules(names, key, field => new FieldRule(field, null, Known(other), Conditions(when)));
                break;
            default:
                throw new FormatException("this is not a line that a kind file can have; see docs/formats.md");
        }
    }

    private void AddRules(string names, string keys, Func<LayoutField, FieldRule> rule)
    {
        foreach (var layout in names.Split(',').Select(Used))
        {
            _kind.Rules[layout] =
            [
                .. _kind.Rules.GetValueOrDefault(layout, []),
                .. keys.Split(',').Select(key => rule(FieldOf(layout, key))),
            ];
        }
    }

    private Layout Used(string name) =>
        _kind.Records.Find(record => record.Layout.Name == name)?.Layout
        ?? throw new FormatException($"{name} is not a record above this line");

    private FieldKey Known(string name)
    {
        var key = new FieldKey(name);
        var isKnown = _kind.Records.Exists(record => record.Layout.Runs(key).Length > 0);
        return isKnown ? key : throw new FormatException($"no record above this line has a value {key}");
    }

    private Condition[] Conditions(params string[] words) => [.. words.Select(ParseCondition)];

    private Condition ParseCondition(string word)
    {
        if (word.Split('=', 2) is not [var key, var values])
        {
            throw new FormatException($"{word} is not VALUE=TEXT or VALUE!=TEXT");
        }

        return new Condition(Known(key.TrimEnd('!')), values.Split('|'), IsNegated: key.EndsWith('!'));
    }
}
