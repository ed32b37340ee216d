using System.Text.Json;
using Portal.Validation.Fields;

namespace Portal.Entry;

/// <param name="Value">What the field holds in the browser.</param>
/// <param name="Rendered">What the server last put there, of all that has reached the browser.</param>
internal sealed record BrowserField(string Id, string Value, string Rendered);

/// <summary>
/// Every field of an entry screen as the browser holds it, which it sends just before each Submit. The events of
/// single fields can be lost with a connection, so they are never what a save relies on.
/// </summary>
/// <param name="Revision">The <see cref="EntryForm.Revision"/> that the browser was showing.</param>
/// <param name="HasPastedRows">The paste box holds rows that have not been added.</param>
internal sealed record BrowserValues(int Revision, bool HasPastedRows, List<BrowserField> Fields)
{
    public static BrowserValues Parse(string json) =>
        JsonSerializer.Deserialize<BrowserValues>(json, JsonSerializerOptions.Web)!;

    /// <summary>Gives the form whatever the user has typed and it has not heard of.</summary>
    public void ApplyTo(EntryForm form)
    {
        foreach (var (slot, field) in OnScreen(form).ToList())
        {
            // A security's box that holds no security may show an option's symbol, which was not typed there.
            var isDerived = slot.Field.Kind is SecurityAttribute && form.ValueOf(slot) == "";
            if (field.Value != field.Rendered || (form.IsTyped(slot) && !isDerived))
            {
                form.Set(slot, field.Value);
            }
        }
    }

    /// <summary>Whether the form now holds something that the user had not been shown, or not from the user.</summary>
    public bool AreBehind(EntryForm form) =>
        Revision != form.Revision || OnScreen(form).Any(shown => IsUnseen(form, shown.Slot, shown.Field));

    private static bool IsUnseen(EntryForm form, Slot slot, BrowserField field)
    {
        if (!form.IsLookedUp(slot) || form.View(slot).Text == field.Value)
        {
            return false;
        }

        // A ticker or a CUSIP that has become its ISIN is still the security that was typed.
        var isTypedSecurity = slot.Field.Kind is SecurityAttribute && form.IsResolvedFrom(slot, field.Value);
        return !isTypedSecurity && !(field.Value == "" && Refill.Identity.Contains(slot.Field));
    }

    private IEnumerable<(Slot Slot, BrowserField Field)> OnScreen(EntryForm form)
    {
        foreach (var field in Fields)
        {
            if (
                EntryForm.SlotOf(field.Id) is { } slot
                && form.Product.PlacementOf(slot.Field) is not null
                && (slot.Field.Repeats == Repeats.Once || Revision == form.Revision)
                && form.Has(slot)
            )
            {
                yield return (slot, field);
            }
        }
    }
}
