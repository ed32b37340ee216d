using Portal.Validation.Codes;

namespace Portal.Validation.Fields;

internal class TextAttribute(string label, int length, string help) : FieldAttribute(label, length, help)
{
    /// <summary>Names an account or a person, so a spreadsheet's number formats can damage it.</summary>
    public bool Identifies { get; set; }

    public override string Rule => $"Up to {Length} characters.";

    protected override Tidied Read(string text, CodeLists lists)
    {
        var plain = PlainText.From(text);
        var value = plain.Value.Trim();
        return plain.Error is null && value.Length > Length
            ? Refuse($"has {value.Length} characters; the most is {Length}")
            : plain with { Value = value };
    }
}

/// <summary>A tax or national id of any country. One written as an SSN or an EIN loses its hyphens.</summary>
internal sealed class PartyIdAttribute : TextAttribute
{
    public PartyIdAttribute(string label, string help)
        : base(label, 20, help) => (Sensitive, Identifies) = (true, true);

    protected override Tidied Read(string text, CodeLists lists) =>
        WithoutSeparators(text) is { Length: 9 } digits && IsDigits(digits) ? new Tidied(digits) : base.Read(text, lists);
}

/// <summary>A short code in capitals: a country, a currency, a ticker.</summary>
internal sealed class LettersAttribute(string label, int length, string help) : FieldAttribute(label, length, help)
{
    /// <summary>Takes digits too, and a shorter value.</summary>
    public bool IsSymbol { get; set; }

    /// <summary>A firm's symbol or its number. A number has the full length, so a short one has lost its zeros.</summary>
    public bool IsFirm { get; set; }

    public override string Rule => $"{char.ToUpperInvariant(Form[0])}{Form[1..]}.";

    private string Form => IsSymbol ? $"up to {Length} letters or digits" : $"{Length} letters";

    protected override Tidied Read(string text, CodeLists lists) =>
        IsFirm && IsDigits(text) && text.Length < Length ? WithLostZeros(text)
        : (IsSymbol ? text.Length <= Length && text.All(char.IsAsciiLetterOrDigit) : text.Length == Length && text.All(char.IsAsciiLetter)) ? new Tidied(text.ToUpperInvariant())
        : Refuse($"must be {Form}");
}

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

/// <summary>A check box: Y, or blank.</summary>
internal sealed class FlagAttribute(string label, string help) : FieldAttribute(label, 1, help)
{
    public override string Rule => "Yes or no.";

    protected override Tidied Read(string text, CodeLists lists) => text.ToUpperInvariant() switch
    {
        "Y" or "YES" or "TRUE" or "1" or "X" => new Tidied("Y"),
        "N" or "NO" or "FALSE" or "0" => new Tidied(""),
        _ => Refuse("must be Yes or No"),
    };
}

/// <summary>Twelve digits, January first: 1 for a month with a payment.</summary>
internal sealed class MonthsAttribute(string label, string help) : FieldAttribute(label, 12, help)
{
    public override string Rule => "Twelve digits, January first: 1 to pay, 0 not to.";

    protected override Tidied Read(string text, CodeLists lists) => text.Length == 12 && text.All(c => c is '0' or '1')
        ? new Tidied(text)
        : Refuse("must be twelve digits, January first, each 1 (pay) or 0");
}
