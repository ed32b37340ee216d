using Portal.Validation.Fields;

namespace Portal.Validation.Codes;

/// <summary>Every code list: ours, each replaced by the firm's file of the same name where there is one.</summary>
internal sealed class CodeLists
{
    private readonly Dictionary<string, CodeList> _lists;

    private CodeLists(Dictionary<string, CodeList> lists) => _lists = lists;

    public static CodeLists BuiltIn { get; } = new(ReadBuiltIn());

    public IEnumerable<CodeList> All => _lists.Values;

    public CodeList this[string name] => _lists[name];

    /// <exception cref="SetupException">A file in the folder is not a usable code list.</exception>
    public static CodeLists Load(string? folder)
    {
        if (!Directory.Exists(folder))
        {
            return BuiltIn;
        }

        var lists = new Dictionary<string, CodeList>(BuiltIn._lists);
        var faults = new List<string>();
        foreach (var path in Directory.GetFiles(folder, "*.txt").Order(StringComparer.Ordinal))
        {
            var name = Path.GetFileNameWithoutExtension(path);
            if (lists.ContainsKey(name))
            {
                lists[name] = ReadOverride(path, name, faults);
            }
            else
            {
                faults.Add($"{Path.GetFileName(path)}: no code list has that name.");
            }
        }

        SetupException.ThrowIfAny(faults);
        return new CodeLists(lists);
    }

    private static CodeList ReadOverride(string path, string name, List<string> faults)
    {
        var longest = FieldCatalog.All.Where(field => field.CodeList == name).Min(field => (int?)field.Length)
            ?? int.MaxValue;
        var codes = new Dictionary<string, Code>();
        foreach (var (index, line) in File.ReadLines(path).Index().Where(row => IsContent(row.Item)))
        {
            var fault = ParseCode(line) switch
            {
                null => "write it as CODE = Meaning",
                { Value: var value }
                    when !value.All(c => c == ' ' || char.IsAsciiLetterUpper(c) || char.IsAsciiDigit(c)) =>
                    "a code has only capitals and digits",
                { Value: var value } when value.Length > longest =>
                    $"code {value} is longer than the field's {longest}",
                var code => codes.TryAdd(code.Value, code) ? null : $"code {code.Value} is listed twice",
            };
            if (fault is not null)
            {
                faults.Add($"{Path.GetFileName(path)} line {index + 1}: {fault}.");
            }
        }

        return new CodeList(name, isOpen: false, [.. codes.Values]);
    }

    private static Dictionary<string, CodeList> ReadBuiltIn()
    {
        using var reader = new StreamReader(typeof(CodeLists).Assembly.GetManifestResourceStream("code-lists.txt")!);
        return reader
            .ReadToEnd()
            .Split("\n[")
            .Skip(1)
            .Select(block => block.Split('\n', StringSplitOptions.TrimEntries))
            .Select(ParseList)
            .ToDictionary(list => list.Name);
    }

    private static CodeList ParseList(string[] lines)
    {
        var heading = lines[0].Split(']', StringSplitOptions.TrimEntries);
        var isGrowing = heading[1] == "growing";
        var codes = lines.Skip(1).Where(IsContent).Select(line => ParseCode(line)!).ToList();
        return new CodeList(heading[0], isOpen: isGrowing || heading[1] == "open", codes) { IsGrowing = isGrowing };
    }

    private static bool IsContent(string line) => !string.IsNullOrWhiteSpace(line) && !line.TrimStart().StartsWith('#');

    private static Code? ParseCode(string line) =>
        line.Split('=', 2, StringSplitOptions.TrimEntries) is [var value, { Length: > 0 } meaning]
            ? new Code(value, meaning)
            : null;
}
