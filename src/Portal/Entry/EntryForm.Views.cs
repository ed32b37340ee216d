using Portal.Ui;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Entry;

/// <summary>All that one field shows. A field renders again only when this changes.</summary>
/// <param name="Choices">The codes on offer, separated by commas; null for the whole list.</param>
/// <param name="IsEstimate">An amount that the portal worked out from a price.</param>
internal readonly record struct FieldView(
    string Text,
    bool IsRequired,
    bool IsLocked,
    string? Message,
    Level? Level,
    string? Choices,
    bool IsEstimate = false
);

// What each field shows: its text, and what is said under it.
internal sealed partial class EntryForm
{
    public FieldView View(Slot slot)
    {
        if (IsSpare(slot))
        {
            return new FieldView(
                Product.PlacementOf(slot.Field)!.Default,
                false,
                IsLocked(slot.Field),
                null,
                null,
                null
            );
        }

        var value = Transaction[slot];
        var found = _review.Problems.Find(problem => problem.Slot == slot);
        var showsFound = ShowsAllErrors || value != "" || _left.Contains(slot);
        var problem = showsFound ? found : null;
        problem ??= _fromSave.Find(problem => problem.Slot == slot) ?? _notices.GetValueOrDefault(slot);
        var shown = TextOf(slot);
        var note = problem is null ? HintOf(slot) : WithCandidates(problem);
        var allowed = _review.Choices.TryGetValue(slot, out var choices) ? string.Join(',', choices) : null;
        return new FieldView(
            shown,
            _review.Required.Contains(slot),
            IsLocked(slot.Field),
            note,
            problem?.Level,
            allowed,
            IsEstimate(slot)
        );
    }

    /// <summary>Whether it is required, holds something other than its default, or has something to say.</summary>
    public bool Matters(Slot slot)
    {
        var view = View(slot);
        var isFilled = view.Text != "" && view.Text != Product.PlacementOf(slot.Field)!.Default;
        return isFilled || view.IsRequired || view.Level is not null;
    }

    /// <summary>Adds to the error of a field, for as long as it holds that text, what the text may mean.</summary>
    public void Suggest(Field field, string text, string candidates)
    {
        _candidates[(field, text)] = candidates;
        Changed?.Invoke();
    }

    /// <summary>Shows something known about a value, such as a firm's name.</summary>
    public void Hint(Slot slot, string? text)
    {
        if (_hints.GetValueOrDefault(slot) != text)
        {
            _hints[slot] = text;
            Changed?.Invoke();
        }
    }

    private string TextOf(Slot slot)
    {
        var value = Transaction[slot];
        if (IsHidden(slot))
        {
            return slot.Field.Mask(value);
        }

        return Percents.Apply(slot.Field) ? Percents.FromFraction(value) : OptionSymbolIn(slot) ?? value;
    }

    private string WithCandidates(Problem problem) =>
        _candidates.TryGetValue((problem.Slot.Field, Transaction[problem.Slot]), out var candidates)
            ? $"{problem.Message} {candidates}"
            : problem.Message;

    // A security's name is not repeated under a description that says the same.
    private string? HintOf(Slot slot)
    {
        // Its box is too narrow to show the strike.
        if (OptionSymbolIn(slot) is { } symbol)
        {
            return $"This is the option {symbol}.";
        }
        var hint = IsHidden(slot) ? HiddenHint : _hints.GetValueOrDefault(slot) ?? MeaningOfTypedCode(slot);
        return slot.Field == AssetFields.Isin && hint == Transaction.Assets[slot.Index].Description ? null : hint;
    }

    // A list shows a code's meaning itself; a box does not.
    private string? MeaningOfTypedCode(Slot slot) =>
        slot.Field.CodeList is { } name && Lists[name] is { IsOpen: true } codes && !IsLocked(slot.Field)
            ? codes.Find(Transaction[slot])?.Meaning
            : null;
}
