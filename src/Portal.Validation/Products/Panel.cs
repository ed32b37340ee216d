using Portal.Validation.Fields;
using Portal.Validation.Transactions;

namespace Portal.Validation.Products;

/// <summary>A titled group of fields on a screen, shown while its condition holds.</summary>
public sealed class Panel
{
    internal Panel(string title, Repeats repeats, IEnumerable<Field> fields, Func<Scope, bool>? when = null)
    {
        Title = title;
        Repeats = repeats;
        When = when;
        Placements = [.. fields.Select(field => new Placement(field, this))];
    }

    internal string Title { get; }

    internal Repeats Repeats { get; }

    /// <summary>Null for a panel that is always shown.</summary>
    internal Func<Scope, bool>? When { get; }

    internal Placement[] Placements { get; }

    internal bool AppliesTo(Scope scope) => When is null || When(scope);
}
