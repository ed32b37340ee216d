namespace Portal.Validation.Codes;

public sealed record Code(string Value, string Meaning)
{
    public override string ToString() => Value.Length == 0 ? Meaning : $"{Value} - {Meaning}";
}

/// <summary>The values of a coded field. An open list is one that DTCC does not publish whole.</summary>
internal sealed class CodeList
{
    private readonly Dictionary<string, Code> _byValue;
    private readonly ILookup<string, Code> _bySpelling;

    public CodeList(string name, bool isOpen, IReadOnlyList<Code> codes)
    {
        Name = name;
        IsOpen = isOpen;
        Codes = codes;
        _byValue = codes.ToDictionary(code => code.Value);
        _bySpelling = codes
            .SelectMany(SpellingsOf, (code, spelling) => (code, spelling))
            .ToLookup(pair => pair.spelling, pair => pair.code);
    }

    public string Name { get; }

    public bool IsOpen { get; }

    /// <summary>An open list that holds nearly every code, so that one which it lacks is probably a slip.</summary>
    public bool IsGrowing { get; init; }

    public IReadOnlyList<Code> Codes { get; }

    /// <summary>
    /// Finds a code by its value, its meaning or both, in any case or spacing. Null unless exactly one matches.
    /// </summary>
    public Code? Find(string text)
    {
        if (_byValue.TryGetValue(text, out var exact))
        {
            return exact;
        }

        // Squeezing drops signs and decimal marks, and "-1" or "0.1" must not pass for code 1 or 01.
        var isFigure = !text.Any(char.IsLetter);
        return !isFigure && _bySpelling[Squeeze(text)].ToArray() is [var only] ? only : null;
    }

    public string MeaningOf(string value) => _byValue.GetValueOrDefault(value)?.Meaning ?? "";

    /// <summary>The code with its meaning, or the bare code where the list does not have it.</summary>
    public string Describe(string value) => _byValue.GetValueOrDefault(value)?.ToString() ?? value;

    public string MeaningOf<T>(T code)
        where T : struct, ICode<T> => MeaningOf(code.Code);

    public string Describe<T>(T code)
        where T : struct, ICode<T> => Describe(code.Code);

    public static string Squeeze(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private static IEnumerable<string> SpellingsOf(Code code)
    {
        var shortMeaning = code.Meaning.Replace(" Position", "", StringComparison.Ordinal);
        string[] spellings = [code.Value, code.Meaning, code.ToString(), shortMeaning];
        return spellings.Select(Squeeze).Distinct();
    }
}
