using Portal.Data.Desk;
using Portal.Data.Storage;
using Portal.Validation.Fields;
using Portal.Validation.Transactions;

namespace Portal.Entry;

/// <summary>Looks up what is typed on an entry screen: the masters' names, and the rest of a transfer that the ledger knows.</summary>
internal sealed class FormAssistant(EntryForm form, Prefill prefill, Actor actor)
{
    private static readonly Field[] Named = FieldCatalog.Many(s => new { s.Transfer.SubmitterNumber, s.Transfer.Receiver, s.Transfer.Deliverer, s.Asset.Isin, Payable = s.Payable.Isin });
    private static readonly Field[] Controls = FieldCatalog.Many(s => new { s.Transfer.ControlNumber, s.Transfer.AssociatedControlNumber });
    private static readonly Field[] Identity = FieldCatalog.Many(s => new { s.Transfer.Type, s.Transfer.Side, s.Transfer.Receiver, s.Transfer.Deliverer });
    private static readonly Field Sequence = FieldCatalog.Of(s => s.Asset.Sequence);

    private readonly Dictionary<string, string?> _names = [];

    // What was last filled in, which a later control number may replace although nothing that the user typed is.
    private Transaction _filled = form.Product.Start(actor.Firm);

    /// <summary>Never fails: without its help the form still works.</summary>
    public async Task HelpAsync(Slot? edited)
    {
        try
        {
            if (edited is { } slot && (Controls.Contains(slot.Field) || slot.Field == Sequence))
            {
                await FillAsync(slot);
            }

            if (edited is null || Named.Contains(edited.Value.Field) || Identity.Contains(edited.Value.Field))
            {
                await NameAsync();
            }
        }
        catch (Exception fault) when (Outage.Is(fault))
        {
            // The outage will be reported if it lasts until Submit.
        }
    }

    private async Task FillAsync(Slot edited)
    {
        var transaction = form.Transaction;
        string Control() => transaction.Product.OpensTransfer ? transaction.Transfer.AssociatedControlNumber : transaction.Transfer.ControlNumber;
        var (control, sequence) = (Control(), transaction.Assets.FirstOrDefault()?.Sequence);
        if (control.Length != 14 || await Task.Run(() => prefill.ForAsync(actor, form.Product, control, sequence)) is not { } known || Control() != control)
        {
            return;
        }

        form.Fill(target =>
        {
            foreach (var slot in known.Slots().Where(slot => slot != edited && slot.Field != Sequence))
            {
                var before = slot.Index < _filled.Count(slot.Field.Repeats) ? _filled[slot] : "";
                var isNew = slot.Index >= target.Count(slot.Field.Repeats);
                target.MakeRoomFor(slot);
                if (isNew || target[slot] == "" || target[slot] == before || (Identity.Contains(slot.Field) && !target.Product.OpensTransfer))
                {
                    target[slot] = known[slot];
                }
            }
        });
        _filled = known;
    }

    private async Task NameAsync()
    {
        foreach (var slot in form.Transaction.Slots().Where(slot => Named.Contains(slot.Field) && (slot.Field.Repeats != Repeats.PerAsset || slot.Index == form.CurrentAsset)).ToList())
        {
            var value = form.ValueOf(slot);
            if (value.Length == slot.Field.Length && !_names.ContainsKey(value))
            {
                _names[value] = await Task.Run(() => prefill.NameAsync(actor, value));
            }

            form.Hint(slot, _names.GetValueOrDefault(form.ValueOf(slot)));
        }
    }
}
