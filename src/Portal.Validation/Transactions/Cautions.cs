using Portal.Validation.Fields;

namespace Portal.Validation.Transactions;

/// <summary>
/// Notes that a value may be out of date, such as an amount whose quantity has changed. They are stored with the
/// transaction and count as warnings, so that the sender sees what the keyer saw. Each lasts while its value does.
/// </summary>
internal sealed class Cautions(Transaction transaction)
{
    // By the asset or payable itself, since its index changes when an earlier one is removed.
    private readonly Dictionary<(object Part, Field Field), (string Value, string Cause)> _noted = [];

    /// <param name="cause">Follows the field's name in a sentence.</param>
    public void Add(Slot slot, string cause) => _noted[KeyOf(slot)] = (transaction[slot], cause);

    public void Remove(Slot slot) => _noted.Remove(KeyOf(slot));

    public List<(Slot Slot, string Cause)> Current()
    {
        var current = new List<(Slot, string)>();
        if (_noted.Count == 0)
        {
            return current;
        }

        foreach (var slot in transaction.Slots())
        {
            if (_noted.TryGetValue(KeyOf(slot), out var noted) && noted.Value == transaction[slot])
            {
                current.Add((slot, noted.Cause));
            }
        }

        return current;
    }

    private (object, Field) KeyOf(Slot slot) =>
        slot.Field.Repeats switch
        {
            Repeats.PerAsset => (transaction.Assets[slot.Index], slot.Field),
            Repeats.PerPayable => (transaction.Payables[slot.Index], slot.Field),
            _ => (transaction, slot.Field),
        };
}
