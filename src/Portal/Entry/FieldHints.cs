using Portal.Data.Prefilling;
using Portal.Validation.Fields;

namespace Portal.Entry;

/// <summary>Shows under a number what the masters or the ledger call it.</summary>
internal sealed class FieldHints(EntryForm form, Prefill prefill, Actor actor)
{
    public static readonly Field[] Named = FieldCatalog.Many(s => new
    {
        s.Transfer.SubmitterNumber,
        s.Transfer.Receiver,
        s.Transfer.Deliverer,
        s.Asset.Isin,
        Payable = s.Payable.Isin,
    });

    private static readonly Field Control = TransferFields.ControlNumber;

    private readonly Dictionary<string, string?> _names = [];

    public async Task NameFirmsAndSecuritiesAsync()
    {
        var slots = form
            .Product.Placements.Select(placement => placement.Field)
            .Intersect(Named)
            .SelectMany(field =>
                field.Repeats == Repeats.PerAsset
                    ? [field.At(form.CurrentAsset)]
                    : Enumerable.Range(0, form.Transaction.Count(field.Repeats)).Select(field.At)
            );
        foreach (var slot in slots.ToList())
        {
            var value = form.ValueOf(slot);
            if (value.Length == slot.Field.Length && !_names.ContainsKey(value))
            {
                _names[value] = await Task.Run(() => prefill.NameAsync(actor, value));
            }

            form.Hint(slot, _names.GetValueOrDefault(form.ValueOf(slot)));
        }
    }

    // A form that acts on a transfer may have no field that says whose it is.
    public async Task NameCustomerAsync(string? control)
    {
        if (form.Product.PlacementOf(Control) is null || control is null)
        {
            return;
        }

        if (!_names.ContainsKey(control))
        {
            _names[control] = await Task.Run(() => prefill.CustomerAsync(actor, control));
        }

        form.Hint(Control.At(0), _names.GetValueOrDefault(form.Transaction.Transfer.ControlNumber));
    }
}
