using System.Linq.Expressions;
using System.Reflection;
using Portal.Validation.Transactions;

namespace Portal.Validation.Fields;

/// <summary>One declared field of one section, such as <c>Asset.Quantity</c>.</summary>
public sealed class Field
{
    private readonly PropertyInfo _section;
    private readonly PropertyInfo _property;
    private Func<Scope, string>? _get;
    private Action<Scope, string>? _set;

    internal Field(int ordinal, PropertyInfo section, PropertyInfo property)
    {
        Ordinal = ordinal;
        Key = $"{section.Name}.{property.Name}";
        Section = section.GetCustomAttribute<SectionAttribute>()!;
        Kind = property.GetCustomAttribute<FieldAttribute>()!;
        Label = Section.StartsLabels ? $"{Section.Name} {Kind.Label}" : Kind.Label;
        _section = section;
        _property = property;
        Repeats = Section.Repeats;
    }

    internal string Key { get; }

    internal string Label { get; }

    internal int Ordinal { get; }

    internal SectionAttribute Section { get; }

    internal FieldAttribute Kind { get; }

    internal int Length => Kind.Length;

    internal bool Sensitive => Kind.Sensitive;

    /// <summary>It is sensitive, or is free text that may hold a tax id.</summary>
    internal bool MayBeMasked => Sensitive || Kind is TextAttribute { IsFreeText: true };

    internal string? CodeList => (Kind as CodeAttribute)?.List;

    internal Repeats Repeats { get; }

    public override string ToString() => Key;

    // Compiled on first use: a run touches few of the several hundred fields.
    internal string Get(Scope scope) => (_get ??= Getter())(scope);

    internal void Set(Scope scope, string value) => (_set ??= Setter())(scope, value);

    /// <summary>Its property in a scope, for compiled code to read or set.</summary>
    internal MemberExpression In(Expression scope) =>
        Expression.Property(Expression.Property(scope, _section), _property);

    internal Slot At(int index) => new(this, Repeats == Repeats.Once ? 0 : index);

    /// <summary>
    /// The value as anyone may see it: a sensitive one keeps at most its last four characters, and a birth date none.
    /// </summary>
    internal string Mask(string value)
    {
        if (!MayBeMasked || value.Length == 0)
        {
            return value;
        }

        return Sensitive ? Masks.Of(value, keepEnd: Kind is not DateAttribute) : Masks.InText(value);
    }

    private Func<Scope, string> Getter()
    {
        var scope = Expression.Parameter(typeof(Scope));
        return Expression.Lambda<Func<Scope, string>>(In(scope), scope).Compile();
    }

    private Action<Scope, string> Setter()
    {
        var scope = Expression.Parameter(typeof(Scope));
        var value = Expression.Parameter(typeof(string));
        return Expression.Lambda<Action<Scope, string>>(Expression.Assign(In(scope), value), scope, value).Compile();
    }
}

/// <summary>A field of a particular asset or payable. The index is 0 for a field that occurs once.</summary>
public readonly record struct Slot(Field Field, int Index);
