using Portal.Validation.Fields;
using Portal.Validation.Transactions;

namespace Portal.Validation.Products;

/// <summary>A field as one product shows it.</summary>
internal sealed class Placement(Field shown, Panel panel)
{
    public Field Field { get; } = shown;

    public Panel Panel { get; } = panel;

    public string Label { get; set; } = shown.Label;

    /// <summary>
    /// The label, made unique within the product by its section's name. Spreadsheets and messages use it.
    /// </summary>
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
