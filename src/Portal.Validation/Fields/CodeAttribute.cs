using Portal.Validation.Codes;

namespace Portal.Validation.Fields;

internal sealed class CodeAttribute(string label, string list, int length, string help)
    : FieldAttribute(label, length, help)
{
    public string List { get; } = list;

    public override string Rule => "A code from its list.";

    public override string? WarningFor(string value, CodeLists lists)
    {
        var codes = lists[List];
        if (!codes.IsGrowing)
        {
            return null;
        }

        var known = codes.Find(value) ?? codes.Find(value.TrimStart('0'));
        return known is null
            ? $"is {value}, which is not a code that the portal knows; ACATS rejects it unless it is a new one"
            : null;
    }

    protected override Tidied Read(string text, CodeLists lists)
    {
        var codes = lists[List];
        if (codes.Find(text) is { } code)
        {
            return new Tidied(code.Value);
        }

        if (CodeSynonyms.Find(codes, text) is { } meant)
        {
            return new Tidied(meant.Value, Notice: $"is read as {meant}");
        }

        if (HasLostZero(text, codes))
        {
            return WithLostZeros(text, 2);
        }

        if (!codes.IsOpen)
        {
            return Refuse(NotListed(codes));
        }

        if (text.Length <= Length && text.All(char.IsAsciiLetterOrDigit))
        {
            return new Tidied(text.ToUpperInvariant());
        }

        return Refuse(
            codes.IsGrowing
                ? $"is not one of its codes: {string.Join(", ", codes.Codes.Select(known => known.Value))}"
                : $"must be a code of up to {Length} letters or digits"
        );
    }

    private static string NotListed(CodeList codes)
    {
        const int MostNamed = 30;
        if (codes.Codes.Count > MostNamed)
        {
            return "is not one of its codes";
        }

        var names = codes.Codes.Select(code => code.Value == "" ? code.Meaning : code.Value);
        return $"is not one of its codes: {string.Join(", ", names)}";
    }

    private bool HasLostZero(string text, CodeList codes)
    {
        if (text.Length != 1 || !IsDigits(text))
        {
            return false;
        }

        var takesAnyTwoDigits = codes is { IsOpen: true, IsGrowing: false } && Length == 2;
        return takesAnyTwoDigits || codes.Find("0" + text) is not null;
    }
}
