using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Entry;

/// <summary>All that one field shows. A field renders again only when this changes.</summary>
/// <param name="Choices">The codes on offer, separated by commas; null for the whole list.</param>
internal readonly record struct FieldView(string Text, bool IsRequired, bool IsLocked, string? Message, Level? Level, string? Choices);

/// <summary>The state of one open entry screen.</summary>
internal sealed class EntryForm
{
    private static readonly Field Side = FieldCatalog.Of(s => s.Transfer.Side);
    private static readonly Field Receiver = FieldCatalog.Of(s => s.Transfer.Receiver);
    private static readonly Field Deliverer = FieldCatalog.Of(s => s.Transfer.Deliverer);
    private static readonly Field[] CarriedToNextAsset = FieldCatalog.Many(s => new { s.Asset.Settling, s.Asset.Category, s.Asset.OptionCategory, s.Asset.CashMarginShort });

    private readonly Rulebook _rulebook;
    private readonly HashSet<Slot> _left = [];
    private readonly Dictionary<Slot, Problem> _notices = [];
    private readonly Dictionary<Slot, string?> _hints = [];
    private readonly HashSet<string> _secrets = [];
    private List<Problem> _fromSave = [];
    private Review _review;

    /// <param name="hidesSecrets">For values that came from storage, which this user may not have typed.</param>
    public EntryForm(Rulebook rulebook, Transaction transaction, bool hidesSecrets = false)
    {
        _rulebook = rulebook;
        Transaction = transaction;
        _review = rulebook.Review(transaction);
        if (hidesSecrets)
        {
            HideSecrets();
        }
    }

    /// <summary>Something that is shown may have changed.</summary>
    public event Action? Changed;

    /// <summary>The user changed a value; the slot is null when an asset or a payable came or went.</summary>
    public event Action<Slot?>? Edited;

    public Transaction Transaction { get; }

    public Product Product => Transaction.Product;

    public CodeLists Lists => _rulebook.Lists;

    /// <summary>The asset whose fields are on the screen.</summary>
    public int CurrentAsset { get; private set; }

    /// <summary>The current asset was opened by More Assets, and nothing has been typed in it.</summary>
    public bool IsOnUntouchedAsset { get; private set; }

    public bool ShowsAllErrors { get; private set; }

    public bool HasSecrets => _secrets.Count > 0;

    public List<Problem> Errors => [.. _review.Errors.Concat(_fromSave.Where(problem => problem.Level == Level.Error)).DistinctBy(problem => problem.Slot)];

    public static string IdOf(Slot slot) => $"{slot.Field.Key.Replace('.', '-')}-{slot.Index}";

    public FieldView View(Slot slot)
    {
        var value = Transaction[slot];
        var found = _review.Problems.Find(problem => problem.Slot == slot);
        var problem = (found is not null && (ShowsAllErrors || value != "" || _left.Contains(slot)) ? found : null)
            ?? _fromSave.Find(problem => problem.Slot == slot)
            ?? _notices.GetValueOrDefault(slot);
        return new FieldView(
            slot.Field.Sensitive && _secrets.Contains(value) ? slot.Field.Mask(value) : value,
            _review.Required.Contains(slot),
            IsLocked(slot.Field),
            problem?.Message ?? _hints.GetValueOrDefault(slot),
            problem?.Level,
            _review.Choices.TryGetValue(slot, out var choices) ? string.Join(',', choices) : null);
    }

    public void Set(Slot slot, string text)
    {
        // An event can still be on its way from a field whose asset has just been removed.
        if (slot.Index >= Transaction.Count(slot.Field.Repeats) || IsLocked(slot.Field) || text == View(slot).Text)
        {
            return;
        }

        var sideBefore = Transaction.Transfer.Side;
        _notices.Remove(slot);
        _hints.Remove(slot);
        if (_rulebook.Set(Transaction, slot, text) is { } notice)
        {
            _notices[slot] = notice;
        }

        if (slot.Field == Side && sideBefore != Transaction.Transfer.Side)
        {
            TakeSide();
        }

        IsOnUntouchedAsset &= slot.Field.Repeats != Repeats.PerAsset;
        _left.Add(slot);
        Refresh(slot);
    }

    /// <summary>The user has left the field, so it may now say that it is required.</summary>
    public void Leave(Slot slot)
    {
        if (_left.Add(slot))
        {
            Changed?.Invoke();
        }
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

    /// <summary>Blank for a slot whose asset or payable has been removed.</summary>
    public string ValueOf(Slot slot) => slot.Index < Transaction.Count(slot.Field.Repeats) ? Transaction[slot] : "";

    /// <summary>Changes values on the user's behalf, from stored data.</summary>
    public void Fill(Action<Transaction> change)
    {
        var typed = SensitiveValues().Except(_secrets).ToList();
        change(Transaction);
        _secrets.UnionWith(SensitiveValues().Except(typed));
        Refresh(null);
    }

    /// <summary>Shows every error from now on, and gives the first, whose asset it brings on screen.</summary>
    public Problem? ShowErrors(IReadOnlyList<Problem>? fromSave = null)
    {
        _fromSave = [.. fromSave ?? []];
        var first = Errors.FirstOrDefault();
        ShowsAllErrors = first is not null;
        GoTo(first?.Slot);
        return first;
    }

    public void GoTo(Slot? slot)
    {
        if (slot is { Field.Repeats: Repeats.PerAsset, Index: var index } && index != CurrentAsset)
        {
            DropUntouchedAsset();
            CurrentAsset = Math.Min(index, Transaction.Assets.Count - 1);
        }

        Changed?.Invoke();
    }

    /// <param name="copiesAll">Otherwise only the kind of asset carries over, so that an amount is never sent twice by oversight.</param>
    public void AddAsset(bool copiesAll)
    {
        var (from, to) = (CurrentAsset, Transaction.Add(Repeats.PerAsset));
        var fields = Product.Placements.Where(placement => placement.Field.Repeats == Repeats.PerAsset && placement.AppliesTo(Transaction.At(from))).Select(placement => placement.Field);
        foreach (var field in copiesAll ? fields : fields.Intersect(CarriedToNextAsset))
        {
            Transaction[field.At(to)] = Transaction[field.At(from)];
        }

        (CurrentAsset, IsOnUntouchedAsset, ShowsAllErrors) = (to, true, false);
        Refresh(null);
    }

    public void AddPayable()
    {
        Transaction.Add(Repeats.PerPayable);
        Refresh(null);
    }

    public void Remove(Repeats repeats, int index)
    {
        if (repeats == Repeats.PerPayable)
        {
            Transaction.Payables.RemoveAt(index);
        }
        else
        {
            Transaction.Assets.RemoveAt(index);
            IsOnUntouchedAsset &= index != CurrentAsset && Transaction.Assets.Count > 1;
            if (Transaction.Assets.Count == 0)
            {
                Transaction.Add(repeats);
            }

            CurrentAsset = Math.Min(index < CurrentAsset ? CurrentAsset - 1 : CurrentAsset, Transaction.Assets.Count - 1);
        }

        // What was known by position now belongs to another asset or payable.
        bool Moved(Slot slot) => slot.Field.Repeats == repeats && slot.Index >= index;
        _left.RemoveWhere(Moved);
        _notices.Keys.Concat(_hints.Keys).Where(Moved).ToList().ForEach(slot => _ = _notices.Remove(slot) | _hints.Remove(slot));
        Refresh(null);
    }

    /// <summary>Someone who ticked More Assets once too often means the assets that they have listed.</summary>
    public void DropUntouchedAsset()
    {
        if (IsOnUntouchedAsset)
        {
            Remove(Repeats.PerAsset, CurrentAsset);
        }
    }

    private IEnumerable<string> SensitiveValues() => Transaction.Slots().Where(slot => slot.Field.Sensitive).Select(slot => Transaction[slot]).Where(value => value != "");

    private void HideSecrets() => _secrets.UnionWith(SensitiveValues());

    private bool IsLocked(Field field) =>
        Product.PlacementOf(field) is { IsLocked: true } or { IsAssigned: true } || field == Product.SubmitterField
        || (Product.Side is null && field == (Transaction.Side == Sides.Receiver ? Receiver : Transaction.Side == Sides.Deliverer ? Deliverer : null));

    // The user's own number moves to the side chosen, and a contra firm already typed moves to the other.
    private void TakeSide()
    {
        var transfer = Transaction.Transfer;
        var contra = new[] { transfer.Receiver, transfer.Deliverer }.FirstOrDefault(firm => firm != "" && firm != transfer.SubmitterNumber, "");
        (transfer.Receiver, transfer.Deliverer) = transfer.Side switch
        {
            Sides.Receiver => (transfer.SubmitterNumber, contra),
            Sides.Deliverer => (contra, transfer.SubmitterNumber),
            _ => (transfer.Receiver, transfer.Deliverer),
        };
        _hints.Remove(Receiver.At(0));
        _hints.Remove(Deliverer.At(0));
    }

    private void Refresh(Slot? edited)
    {
        _fromSave = [];
        _review = _rulebook.Review(Transaction);
        Changed?.Invoke();
        Edited?.Invoke(edited);
    }
}
