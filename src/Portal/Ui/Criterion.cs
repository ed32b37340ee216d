using System.Linq.Expressions;
using Portal.Data.Prefilling;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Transactions;

namespace Portal.Ui;

/// <summary>One box of a <see cref="SearchForm"/>, and its name in the query string.</summary>
public sealed record Criterion(string Name, string Label)
{
    /// <summary>Makes it a list.</summary>
    internal IReadOnlyList<Code>? Options { get; init; }

    /// <summary>Makes it a list that follows the firm's code lists.</summary>
    internal Func<CodeLists, IReadOnlyList<Code>>? OptionsFrom { get; init; }

    /// <summary>Checks and tidies what is typed.</summary>
    internal FieldAttribute? Kind { get; init; }

    /// <summary>What a list says while nothing is chosen.</summary>
    internal string Blank { get; init; } = "Any";

    internal SuggestionKind? Suggests { get; init; }

    /// <summary>Searches by a declared field, which is then read just as on an entry screen.</summary>
    internal static Criterion For(string name, string label, Expression<Func<Scope, string>> field) =>
        new(name, label) { Kind = FieldCatalog.Of(field).Kind, Suggests = Suggestions.KindFor(FieldCatalog.Of(field)) };

    internal static Criterion Date(string name, string label) =>
        new(name, label) { Kind = new DateAttribute(label, "") };

    internal static Criterion Number(string name, string label, int digits) =>
        new(name, label) { Kind = new DigitsAttribute(label, digits, Padding.None, "") };

    internal static Criterion Choice<T>(string name, string label)
        where T : struct, Enum =>
        new(name, label)
        {
            Options = [.. Enum.GetValues<T>().Select(value => new Code(value.ToString(), Display.Label(value)))],
        };
}
