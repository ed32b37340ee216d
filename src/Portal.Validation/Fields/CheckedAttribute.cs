using Portal.Validation.Codes;
using Portal.Validation.Identifiers;

namespace Portal.Validation.Fields;

internal enum CheckScheme
{
    Sedol,
    Cins,
    Aba,
}

/// <summary>An identifier whose last character checks the others.</summary>
internal sealed class CheckedAttribute(string label, CheckScheme scheme, string help)
    : FieldAttribute(label, scheme == CheckScheme.Sedol ? 7 : 9, help)
{
    public CheckScheme Scheme { get; } = scheme;

    public override string Rule => $"{Form}. Its check digit must hold.";

    private string Form =>
        Scheme switch
        {
            CheckScheme.Aba => "9 digits",
            CheckScheme.Cins => "9 letters or digits, starting with a letter",
            _ => "7 letters or digits",
        };

    protected override Tidied Read(string text, CodeLists lists)
    {
        var id = WithoutSeparators(text).ToUpperInvariant();
        var wellFormed =
            id.Length == Length
            && id.All(char.IsAsciiLetterOrDigit)
            && Scheme switch
            {
                CheckScheme.Aba => IsDigits(id),
                CheckScheme.Cins => char.IsAsciiLetter(id[0]),
                _ => true,
            };
        if (!wellFormed)
        {
            return Refuse($"must be {Form}");
        }

        var body = id.AsSpan(0, Length - 1);
        var digit = Scheme switch
        {
            CheckScheme.Aba => CheckDigits.Aba(body),
            CheckScheme.Cins => CheckDigits.Cusip(body),
            _ => CheckDigits.Sedol(body),
        };
        return digit == id[^1] ? new Tidied(id) : Refuse("has a wrong check digit; compare it with the source");
    }
}
