using System.Text.RegularExpressions;
using Portal.Validation.Fields;

namespace Portal.Data.Cases;

/// <summary>
/// The text of the letter about assets that cannot move, with names in braces for what the portal fills in.
/// </summary>
internal static partial class LetterTemplate
{
    public const int Longest = 8000;

    /// <summary>The assets, each with boxes of its own to tick.</summary>
    public const string Choices = "{choices}";

    public const string Boxes =
        "    [ ] Sell it, and transfer the cash.\n    [ ] Leave it where it is.\n    [ ] Send it to me.";

    public const string Standard = """
        {firm}
        {date}

        {customer}
        {address}

        About the transfer of your account {account}

        Dear customer,

        These assets cannot move from {deliverer} to {receiver}.
        Please tell us in writing, by {answerBy}, what you want done with each of them.

        {choices}

        {taxWarning}

        Signature: ______________________________   Date: ______________

        Our reference: {control}
        """;

    public const string TaxWarning =
        "This is a retirement or savings plan. Selling an asset, or having it sent to you, "
        + "may be taxed and may bring a penalty. Ask a tax adviser before you choose.";

    public static IReadOnlyList<string> Names { get; } = [.. NamesIn(Standard).Distinct(), "{assets}"];

    /// <summary>Why it cannot be used; null if it can.</summary>
    public static string? FaultOf(string template)
    {
        var names = NamesIn(template).ToList();
        if (template.Length > Longest)
        {
            return $"A template has up to {MessageText.Number(Longest)} characters.";
        }

        if (names.Except(Names).FirstOrDefault() is { } unknown)
        {
            return $"The portal cannot fill in {Masks.InText(unknown)}. It knows {string.Join(", ", Names)}.";
        }

        var listsAssets = names.Contains("{assets}") || names.Contains(Choices);
        return listsAssets && names.Contains("{taxWarning}")
            ? null
            : "The template must have {assets} and {taxWarning}. For boxes to tick, put {choices} for {assets}.";
    }

    // In one pass, so that braces in a customer's name stay as they are.
    public static string Fill(string template, Dictionary<string, string> values) =>
        BlankLines().Replace(Name().Replace(template, name => values[name.Value]), "\n\n");

    private static IEnumerable<string> NamesIn(string template) => Name().Matches(template).Select(name => name.Value);

    [GeneratedRegex(@"\{[^{}\n]{0,40}\}")]
    private static partial Regex Name();

    [GeneratedRegex(@"\n{3,}")]
    private static partial Regex BlankLines();
}
