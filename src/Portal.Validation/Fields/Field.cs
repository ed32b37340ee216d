using System.Linq.Expressions;
using System.Reflection;
using Portal.Validation.Transactions;

namespace Portal.Validation.Fields;

/// <summary>How often a section occurs in a transaction.</summary>
public enum Repeats
{
    Once,
    PerAsset,
    PerPayable,
}

/// <summary>Declares a section on <see cref="Scope"/>. Its name tells repeated labels apart, or starts every label.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SectionAttribute(string name, Repeats repeats = Repeats.Once) : Attribute
{
    public string Name { get; } = name;

    public Repeats Repeats { get; } = repeats;

    public bool StartsLabels { get; set; }
}

/// <summary>One declared field of one section, such as <c>Asset.Quantity</c>.</summary>
public sealed class Field
{
    private Func<Scope, string> _get;
    private Action<Scope, string> _set;

    internal Field(int ordinal, PropertyInfo section, PropertyInfo property)
    {
        Ordinal = ordinal;
        Key = $"{section.Name}.{property.Name}";
        Section = section.GetCustomAttribute<SectionAttribute>()!;
        Kind = property.GetCustomAttribute<FieldAttribute>()!;
        Label = Section.StartsLabels ? $"{Section.Name} {Kind.Label}" : Kind.Label;

        // Compiled on first use: a run touches few of the several hundred fields.
        var scope = Expression.Parameter(typeof(Scope));
        var value = Expression.Parameter(typeof(string));
        var access = Expression.Property(Expression.Property(scope, section), property);
        _get = first => (_get = Expression.Lambda<Func<Scope, string>>(access, scope).Compile())(first);
        _set = (first, text) => (_set = Expression.Lambda<Action<Scope, string>>(Expression.Assign(access, value), scope, value).Compile())(first, text);
    }

    internal string Key { get; }

    internal string Label { get; }

    internal int Ordinal { get; }

    internal SectionAttribute Section { get; }

    internal FieldAttribute Kind { get; }

    internal int Length => Kind.Length;

    internal bool Sensitive => Kind.Sensitive;

    internal string? CodeList => (Kind as CodeAttribute)?.List;

    internal Repeats Repeats => Section.Repeats;

    public override string ToString() => Key;

    internal string Get(Scope scope) => _get(scope);

    internal void Set(Scope scope, string value) => _set(scope, value);

    internal Slot At(int index) => new(this, Repeats == Repeats.Once ? 0 : index);

    /// <summary>The value as anyone may see it: a sensitive one keeps at most its last four characters, and a birth date none.</summary>
    internal string Mask(string value) =>
        !Sensitive || value.Length == 0 ? value : Masks.Of(value, keepEnd: Kind is not DateAttribute);
}

/// <summary>A field of a particular asset or payable. The index is 0 for a field that occurs once.</summary>
public readonly record struct Slot(Field Field, int Index);
