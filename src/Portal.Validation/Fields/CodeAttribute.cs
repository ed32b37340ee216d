using Portal.Validation.Codes;

namespace Portal.Validation.Fields;

internal sealed class CodeAttribute(string label, string list, int length, string help) : FieldAttribute(label, length, help)
{
    public string List { get; } = list;

    public override string Rule => "A code from its list.";

    protected override Tidied Read(string text, CodeLists lists)
    {
        var codes = lists[List];
        if (codes.Find(text) is { } code)
        {
            return new Tidied(code.Value);
        }

        if (text.Length == 1 && IsDigits(text) && (codes.Find("0" + text) is not null || (codes.IsOpen && Length == 2)))
        {
            return WithLostZeros(text, 2);
        }

        if (!codes.IsOpen)
        {
            return Refuse(codes.Codes.Count <= 30
                ? $"is not one of its codes: {string.Join(", ", codes.Codes.Select(c => c.Value.Length > 0 ? c.Value : c.Meaning))}"
                : "is not one of its codes");
        }

        return text.Length <= Length && text.All(char.IsAsciiLetterOrDigit)
            ? new Tidied(text.ToUpperInvariant())
            : Refuse($"must be a code of up to {Length} letters or digits");
    }
}
