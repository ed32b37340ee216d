using System.Linq.Expressions;
using System.Reflection;
using Portal.Validation.Transactions;

namespace Portal.Validation.Fields;

/// <summary>Every declared field, found once from the attributes on the sections.</summary>
internal static class FieldCatalog
{
    public static IReadOnlyList<Field> All { get; } =
    [
        .. Declared<SectionAttribute>(typeof(Scope))
            .SelectMany(section =>
                Declared<FieldAttribute>(section.PropertyType).Select(property => (section, property))
            )
            .Select((pair, ordinal) => new Field(ordinal, pair.section, pair.property)),
    ];

    private static Dictionary<string, Field> ByKey { get; } = All.ToDictionary(each => each.Key);

    public static Field? Find(ReadOnlySpan<char> key) =>
        ByKey.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out var field) ? field : null;

    /// <exception cref="KeyNotFoundException">No field has that key.</exception>
    public static Field Get(string key) => ByKey[key];

    /// <summary>The field that <c>s => s.Asset.Quantity</c> names.</summary>
    public static Field Of(Expression<Func<Scope, string>> property) => Expand(property.Body).Single();

    /// <summary>
    /// The fields that <c>s => new { s.Asset.Isin, s.Fund }</c> names. A section stands for all of its fields.
    /// </summary>
    public static Field[] Many(Expression<Func<Scope, object>> properties) => [.. Expand(properties.Body)];

    private static IEnumerable<Field> Expand(Expression expression) =>
        expression switch
        {
            NewExpression several => several.Arguments.SelectMany(Expand),
            MemberExpression { Expression: MemberExpression section } member =>
            [
                ByKey[$"{section.Member.Name}.{member.Member.Name}"],
            ],
            MemberExpression section => All.Where(field =>
                field.Key.StartsWith(section.Member.Name + ".", StringComparison.Ordinal)
            ),
            _ => throw new ArgumentException($"{expression} names no field.", nameof(expression)),
        };

    // Metadata order is the order in the source, which is the order on the screen. Inherited fields precede a section's
    // own.
    private static IEnumerable<PropertyInfo> Declared<TAttribute>(Type type) =>
        type.GetProperties()
            .Where(property => property.IsDefined(typeof(TAttribute)))
            .OrderBy(property =>
                (
                    property.GetCustomAttribute<FieldAttribute>()?.ComesFirst != true,
                    Depth(property.DeclaringType),
                    property.MetadataToken
                )
            );

    private static int Depth(Type? type) => type is null ? 0 : 1 + Depth(type.BaseType);
}
