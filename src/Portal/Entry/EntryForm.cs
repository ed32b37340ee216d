using Portal.Ui;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Transactions;

namespace Portal.Entry;

/// <summary>The state of one open entry screen.</summary>
internal sealed partial class EntryForm
{
    private static readonly Field Side = TransferFields.Side;
    private static readonly Field Receiver = TransferFields.Receiver;
    private static readonly Field Deliverer = TransferFields.Deliverer;

    private readonly Rulebook _rulebook;
    private readonly HashSet<Slot> _left = [];
    private readonly Dictionary<Slot, Problem> _notices = [];
    private readonly Dictionary<Slot, string?> _hints = [];
    private readonly Dictionary<Slot, string> _typed = [];
    private readonly HashSet<Slot> _lookedUp = [];
    private readonly Dictionary<(Field Field, string Text), string> _candidates = [];
    private List<Problem> _fromSave = [];
    private Review _review;

    /// <param name="hidesSecrets">For values that came from storage, which this user may not have typed.</param>
    public EntryForm(Rulebook rulebook, Transaction transaction, bool hidesSecrets = false)
    {
        _rulebook = rulebook;
        Transaction = transaction;
        _review = rulebook.Review(transaction);
        StartRows();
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

    /// <summary>The user has changed something since the form was opened.</summary>
    public bool IsEdited { get; private set; }

    /// <summary>What has been said beside the fields about values that were changed on the user's behalf.</summary>
    public IEnumerable<Problem> Notices => _notices.Values;

    /// <summary>What the browser last said that it shows.</summary>
    public BrowserValues? InBrowser { get; set; }

    public bool ShowsAllErrors { get; private set; }

    public IReadOnlyList<Problem> Problems => _review.Problems;

    public List<Problem> Errors =>
        [
            .. _review
                .Errors.Concat(_fromSave.Where(problem => problem.Level == Level.Error))
                .DistinctBy(problem => problem.Slot),
        ];

    public static string IdOf(Slot slot) => $"{slot.Field.Key.Replace('.', '-')}-{slot.Index}";

    /// <summary>The reverse of <see cref="IdOf"/>; null for any other text.</summary>
    public static Slot? SlotOf(string id)
    {
        if (id.Split('-') is not [var section, var property, var number] || !ushort.TryParse(number, out var index))
        {
            return null;
        }

        return FieldCatalog.Find($"{section}.{property}")?.At(index);
    }

    public void Set(Slot slot, string text)
    {
        // An event can still be on its way from a field whose asset has just been removed.
        if (!Has(slot) || IsLocked(slot.Field) || text == View(slot).Text)
        {
            return;
        }

        TakeSpareRowsUpTo(slot);
        var sideBefore = Transaction.Transfer.Side;
        _notices.Remove(slot);
        _hints.Remove(slot);
        _cleared.Remove(slot);
        Transaction.Cautions.Remove(slot);
        var before = Transaction[slot];
        Take(slot, text);

        if (slot.Field == Side && sideBefore != Transaction.Transfer.Side)
        {
            TakeSide();
        }

        if (slot.Field == Settling)
        {
            DropCarriedCategoryFromCash(slot.Index);
        }

        NoteAssetEdited(slot);
        _lookedUp.Remove(slot);
        _left.Add(slot);
        FollowShort(slot, before);
        if (before != Transaction[slot])
        {
            CautionAfter(slot, before);
        }

        if (before != "" && before != Transaction[slot])
        {
            ClearHiddenAfter(slot);
        }

        Refresh(slot);
    }

    /// <summary>Sets a value by the field's own rules, as typing does, but on the user's behalf.</summary>
    public void SetFromLookUp(Slot slot, string text)
    {
        Set(slot, text);
        _typed.Remove(slot);
        Transaction.Cautions.Remove(slot);
        Refresh(null);
    }

    /// <summary>Whether the screen can show it: its asset or payable exists, or it is in a spare row.</summary>
    public bool Has(Slot slot) => slot.Index < Transaction.Count(slot.Field.Repeats) || IsSpare(slot);

    /// <summary>The blank first asset of a form that adds assets, or else the first blank required field.</summary>
    public Slot? FirstToFill()
    {
        if (Product.TakesMoreAssets && Transaction.Assets[0].IsBlank && !Product.OpensTransfer)
        {
            return Columns[0].At(0);
        }

        var blanks = Transaction.Slots().Where(slot => _review.Required.Contains(slot) && Transaction[slot] == "");
        return blanks.Cast<Slot?>().FirstOrDefault();
    }

    public bool Allows(Slot slot, string code) =>
        !IsLocked(slot.Field) && (!_review.Choices.TryGetValue(slot, out var choices) || choices.Contains(code));

    /// <summary>The user has left the field, so it may now say that it is required.</summary>
    public void Leave(Slot slot)
    {
        if (!IsSpare(slot) && _left.Add(slot))
        {
            Changed?.Invoke();
        }
    }

    /// <summary>Blank for a slot whose asset or payable has been removed.</summary>
    public string ValueOf(Slot slot) => slot.Index < Transaction.Count(slot.Field.Repeats) ? Transaction[slot] : "";

    /// <summary>Whether the value is one that the user typed on this form, a blank included.</summary>
    public bool IsTyped(Slot slot) => _typed.GetValueOrDefault(slot) == ValueOf(slot);

    /// <summary>Whether that text is what the user last typed there, whatever a look-up has made of it since.</summary>
    public bool IsResolvedFrom(Slot slot, string text) =>
        _typed.GetValueOrDefault(slot) == slot.Field.Kind.Tidy(text, Lists).Value;

    /// <summary>Whether the value was put there by <see cref="Fill"/>.</summary>
    public bool IsLookedUp(Slot slot) => _lookedUp.Contains(slot);

    /// <summary>Changes values on the user's behalf, from stored data.</summary>
    public void Fill(IReadOnlyDictionary<Slot, string> values, IEnumerable<Problem> notices)
    {
        var changed = values.Where(value => Transaction[value.Key] != value.Value).ToList();
        foreach (var (slot, value) in changed)
        {
            Put(slot, value);
        }

        foreach (var notice in notices)
        {
            _notices[notice.Slot] = notice;
        }

        if (changed.Count > 0)
        {
            Refresh(null);
        }
        else
        {
            Changed?.Invoke();
        }
    }

    /// <summary>Shows every error from now on, and gives the first, whose asset it brings on screen.</summary>
    public Problem? ShowErrors(IReadOnlyList<Problem>? fromSave = null)
    {
        _fromSave = [.. fromSave ?? []];
        var first = Errors.FirstOrDefault();
        ShowsAllErrors = first is not null;
        IsTransferLocked &= !Errors.Exists(error => error.Slot.Field.Repeats == Repeats.Once);
        GoTo(first?.Slot);
        return first;
    }

    private void Take(Slot slot, string text)
    {
        if (IsOptionSymbol(slot, text))
        {
            KeyOption(slot.Index, text);
            return;
        }

        DropOptionKeyedIn(slot);
        var value = Percents.Apply(slot.Field) ? Percents.ToFraction(text, Lists) : text;
        if (_rulebook.Set(Transaction, slot, value) is { } notice)
        {
            _notices[slot] = notice;
        }

        _typed[slot] = Transaction[slot];
    }

    private void Put(Slot slot, string value)
    {
        Transaction[slot] = value;
        _lookedUp.Add(slot);
        NoteKindChanged(slot);
        _left.Remove(slot);
        _notices.Remove(slot);
        _hints.Remove(slot);
        if (slot.Field.MayBeMasked && value != "")
        {
            _secrets.Add(value);
        }
    }

    private bool IsLocked(Field field) =>
        Product.PlacementOf(field) is { IsLocked: true } or { IsAssigned: true }
        || field == Product.SubmitterField
        || (IsTransferLocked && field.Repeats == Repeats.Once)
        || (Product.Side is null && IsOwnSide(field));

    private bool IsOwnSide(Field field) =>
        (field == Receiver && Transaction.Side == TransferSide.Receiver)
        || (field == Deliverer && Transaction.Side == TransferSide.Deliverer);

    // The user's own number moves to the side chosen, and a contra firm already typed moves to the other.
    private void TakeSide()
    {
        var transfer = Transaction.Transfer;
        var contra = new[] { transfer.Receiver, transfer.Deliverer }.FirstOrDefault(
            firm => firm != "" && firm != transfer.SubmitterNumber,
            ""
        );
        if (transfer.SubmitterSide == TransferSide.Receiver)
        {
            transfer.Receiver = transfer.SubmitterNumber;
            transfer.Deliverer = contra;
        }
        else if (transfer.SubmitterSide == TransferSide.Deliverer)
        {
            transfer.Receiver = contra;
            transfer.Deliverer = transfer.SubmitterNumber;
        }
        _hints.Remove(Receiver.At(0));
        _hints.Remove(Deliverer.At(0));
    }

    /// <summary>Runs the rules again, after a change that is no edit.</summary>
    public void Review()
    {
        _review = _rulebook.Review(Transaction);
        Changed?.Invoke();
    }

    private void Refresh(Slot? edited)
    {
        IsEdited = true;
        _fromSave = [];
        _review = _rulebook.Review(Transaction);
        OpenDetailsThatAreNeeded();
        Changed?.Invoke();
        Edited?.Invoke(edited);
    }
}
