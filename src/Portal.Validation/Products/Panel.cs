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

/// <summary>A field as one product shows it.</summary>
internal sealed class Placement(Field shown, Panel panel)
{
    public Field Field { get; } = shown;

    public Panel Panel { get; } = panel;

    public string Label { get; set; } = shown.Label;

    /// <summary>The label, made unique within the product by its section's name. Spreadsheets and messages use it.</summary>
    public string Column { get; set; } = shown.Label;

    public string Default { get; set; } = shown.Kind.Default;

    /// <summary>Holds its default and cannot be changed.</summary>
    public bool IsLocked { get; set; }

    /// <summary>Filled in by the portal, and not for the user to change.</summary>
    public bool IsAssigned { get; set; }

    /// <summary>A condition of its own, besides its panel's.</summary>
    public Func<Scope, bool>? When { get; set; }

    public bool AppliesTo(Scope scope) => Panel.AppliesTo(scope) && (When is null || When(scope));
}
