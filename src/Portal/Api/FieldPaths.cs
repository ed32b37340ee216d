using System.Text.Json;
using Portal.Validation.Fields;

namespace Portal.Api;

/// <summary>Where a field stands within its transaction, asset or payable.</summary>
/// <param name="Section">Blank for an asset's or a payable's own fields.</param>
internal readonly record struct FieldPath(string Section, string Name);

/// <summary>
/// The place of each declared field in JSON. It follows from the field's key, so renaming a key changes the API.
/// </summary>
internal static class FieldPaths
{
    public const string Product = "product";

    private static readonly FieldPath[] Paths =
    [
        .. FieldCatalog
            .All.Select(field => field.Key.Split('.'))
            .Select(key => new FieldPath(key[0] is "Asset" or "Payable" ? "" : Camel(key[0]), Camel(key[1]))),
    ];

    public static FieldPath Of(Field field) => Paths[field.Ordinal];

    public static string Of(Slot slot)
    {
        var repeats = slot.Field.Repeats;
        var part = repeats == Repeats.Once ? "" : $"{ListOf(repeats)}[{slot.Index}]";
        var (section, name) = Of(slot.Field);
        return Join(Join(part, section), name);
    }

    public static string ListOf(Repeats repeats) => repeats == Repeats.PerAsset ? "assets" : "payables";

    public static string Join(string parent, string name) =>
        parent == "" || name == "" ? parent + name : $"{parent}.{name}";

    public static string Camel(string name) => JsonNamingPolicy.CamelCase.ConvertName(name);
}
