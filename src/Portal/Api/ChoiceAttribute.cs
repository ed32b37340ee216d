using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Api;

internal sealed class ChoiceAttribute(string help, string[] choices)
    : FieldAttribute("", choices.Max(choice => choice.Length), help)
{
    public IReadOnlyList<string> Choices { get; } = choices;

    public override string Rule => "One of its values.";

    protected override Tidied Read(string text, CodeLists lists) =>
        Choices.Contains(text) ? new Tidied(text) : Refuse($"must be one of: {string.Join(", ", Choices)}");
}
