using Portal.Validation.Codes;

namespace Portal.Validation.Fields;

/// <summary>Text from a firm's own lists, which may have any character until it is put in a record.</summary>
internal sealed class UnsentTextAttribute(string label, int length, string help) : TextAttribute(label, length, help)
{
    protected override Tidied Read(string text, CodeLists lists)
    {
        if (text.Length > Length)
        {
            return Refuse($"has {text.Length} characters; the most is {Length}");
        }

        return text.Any(char.IsControl) ? Refuse("has a control character") : new Tidied(text);
    }
}
