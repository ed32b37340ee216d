using System.Globalization;
using Portal.Validation.Codes;
using Portal.Validation.Fields;

namespace Portal.Api;

internal sealed class WholeNumberAttribute(string help, long least, long most) : FieldAttribute("", 19, help)
{
    public long Least { get; } = least;

    public long Most { get; } = most;

    public override string Rule => $"A whole number {Range}.";

    private string Range => $"from {Least}{(Most == long.MaxValue ? "" : $" to {MessageText.Number(Most)}")}";

    protected override Tidied Read(string text, CodeLists lists) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && number >= Least
        && number <= Most
            ? new Tidied(text)
            : Refuse($"must be a whole number {Range}");
}
