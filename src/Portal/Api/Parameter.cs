using System.Linq.Expressions;
using Portal.Validation.Fields;
using Portal.Validation.Transactions;

namespace Portal.Api;

/// <summary>One criterion of a search, read as the field of that kind is read on a screen.</summary>
internal sealed record Parameter(string Name, FieldAttribute Kind)
{
    public const int LargestPage = 500;

    public static Parameter Page { get; } = Number("page", "Counted from 1.", 1, 1_000_000);

    public static Parameter Size { get; } =
        Number("size", $"How many to give at a time; {Paging.ScreenSize} if left out.", 1, LargestPage);

    /// <summary>Named as the field is in a transaction.</summary>
    public static Parameter For(Expression<Func<Scope, string>> property) =>
        new(FieldPaths.Of(FieldCatalog.Of(property)).Name, FieldCatalog.Of(property).Kind);

    public static Parameter Number(string name, string help, long least = 1, long most = long.MaxValue) =>
        new(name, new WholeNumberAttribute(help, least, most));

    public static Parameter Text(string name, int length, string help) =>
        new(name, new UnsentTextAttribute(name, length, help));

    public static Parameter Date(string name, string help) => new(name, new DateAttribute(name, help));

    public static Parameter Choice(string name, string help, IEnumerable<string> choices) =>
        new(name, new ChoiceAttribute(help, [.. choices]));

    public static Parameter Choice<T>(string name, string help)
        where T : struct, Enum => Choice(name, help, Enum.GetNames<T>().Select(FieldPaths.Camel));
}
