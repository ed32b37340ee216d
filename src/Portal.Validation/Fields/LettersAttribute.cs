using Portal.Validation.Codes;

namespace Portal.Validation.Fields;

/// <summary>A short code in capitals: a country, a currency, a ticker.</summary>
internal sealed class LettersAttribute(string label, int length, string help) : FieldAttribute(label, length, help)
{
    /// <summary>Takes digits too, and a shorter value.</summary>
    public bool IsSymbol { get; set; }

    /// <summary>
    /// A firm's symbol or its number. A number has the full length, so a short one has lost its zeros.
    /// </summary>
    public bool IsFirm { get; set; }

    public override string Rule => $"{char.ToUpperInvariant(Form[0])}{Form[1..]}.";

    private string Form => IsSymbol ? $"up to {Length} letters or digits" : $"{Length} letters";

    protected override Tidied Read(string text, CodeLists lists)
    {
        if (IsFirm && IsDigits(text) && text.Length < Length)
        {
            return WithLostZeros(text);
        }

        return HasForm(text) ? new Tidied(text.ToUpperInvariant()) : Refuse($"must be {Form}");
    }

    private bool HasForm(string text) =>
        IsSymbol
            ? text.Length <= Length && text.All(char.IsAsciiLetterOrDigit)
            : text.Length == Length && text.All(char.IsAsciiLetter);
}
