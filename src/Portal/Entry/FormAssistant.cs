using Portal.Data.Books;
using Portal.Data.Masters;
using Portal.Data.Prefilling;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Entry;

/// <summary>
/// Looks up what is typed on an entry screen: the rest of a transfer, a security, and the masters' names.
/// </summary>
internal sealed class FormAssistant
{
    private static readonly Field[] NotOfSecurity = FieldCatalog.Many(s => new
    {
        s.Asset.Sequence,
        s.Asset.Settling,
        s.Asset.CashMarginShort,
        s.Asset.Position,
    });

    private static readonly Field Control = TransferFields.ControlNumber;
    private static readonly Field[] Pricing = [AssetFields.Quantity, AssetFields.Currency, AssetFields.Settling];
    private static readonly Field Side = TransferFields.Side;

    private readonly EntryForm _form;
    private readonly Prefill _prefill;
    private readonly SecurityResolver _securities;
    private readonly SecurityFiller _filler;
    private readonly NameResolver _nameResolver;
    private readonly CustomerFiller _customerFiller;
    private readonly Actor _actor;
    private readonly (string Control, string Sequence) _namedAtFirst;
    private readonly FieldHints _hints;
    private readonly HashSet<Slot> _typedSinceNaming = [];
    private readonly HashSet<Slot> _unresolved = [];
    private readonly List<(AssetSection Row, AssetSection AsItCame)> _newRows = [];
    private Task _working = Task.CompletedTask;

    /// <param name="source">What the form was filled from, where that is known already.</param>
    public FormAssistant(
        EntryForm form,
        Prefill prefill,
        SecurityResolver securities,
        Suggestions suggestions,
        BookReader books,
        Actor actor,
        NamedTransfer? source
    )
    {
        _form = form;
        _prefill = prefill;
        _securities = securities;
        _filler = new SecurityFiller(form);
        _nameResolver = new NameResolver(form, suggestions, actor);
        _customerFiller = new CustomerFiller(form, books, actor);
        _hints = new FieldHints(form, prefill, actor);
        _actor = actor;
        _namedAtFirst = NamedNow() ?? ("", "");
        Source = source;
        form.Edited += OnEdited;
        OnEdited(null);
    }

    /// <summary>The transfer that the form's values are for; null until it has been needed.</summary>
    public NamedTransfer? Source { get; private set; }

    /// <summary>Ends when every look-up has been made. Unlike those in the background, it fails in an outage.</summary>
    public Task CatchUpAsync()
    {
        _working = LookUpAfterAsync(_working);
        return _working;
    }

    /// <summary>
    /// The form's transaction as it is to be saved. An adjustment leaves out what was only prefilled, which would
    /// otherwise undo a change that someone has made since.
    /// </summary>
    public Transaction ToSave()
    {
        var copy = _form.Transaction.Copy();
        foreach (
            var slot in AdjustableSlots().Where(slot => !_form.IsTyped(slot) && copy[slot] == Source?.Filled[slot])
        )
        {
            copy[slot] = "";
        }

        return copy;
    }

    private IEnumerable<Slot> AdjustableSlots() =>
        _form.Product == Catalog.AdjustTransfer ? TransferRules.Adjustable.Select(field => field.At(0)) : [];

    /// <summary>Null while the control number is blank or half typed.</summary>
    private (string Control, string Sequence)? NamedNow()
    {
        var control = _form.Transaction.NamedControlNumber;
        var sequence = _form.Product.TakesMoreAssets ? "" : _form.Transaction.Assets.FirstOrDefault()?.Sequence ?? "";
        return control != "" && Control.Kind.Tidy(control, _form.Lists).Error is null ? (control.Code, sequence) : null;
    }

    private void OnEdited(Slot? edited)
    {
        if (edited is { } slot)
        {
            if (Refill.Naming.Contains(slot.Field))
            {
                _typedSinceNaming.Clear();
            }

            _typedSinceNaming.Add(slot);
            if (slot.Field.Kind is SecurityAttribute)
            {
                _unresolved.Add(slot);
            }

            _nameResolver.Note(slot);
            if (Pricing.Contains(slot.Field) && _form.Product.DescribesAssets)
            {
                _filler.Price(slot.Index);
            }
        }
        else if (_form.Product.DescribesAssets)
        {
            _newRows.AddRange(_filler.NoteNewRows());
        }

        var field = edited?.Field;
        if (
            field is null
            || _customerFiller.Note(edited!.Value)
            || field == Side
            || FieldHints.Named.Contains(field)
            || Refill.Naming.Contains(field)
            || _form.Product == Catalog.AdjustTransfer
        )
        {
            // A fault here is met again, and shown, at Submit.
            _ = CatchUpAsync();
        }
    }

    private async Task LookUpAfterAsync(Task earlier)
    {
        // A look-up edits the form in its turn, and the next one must find this one recorded.
        await Task.Yield();
        await earlier.ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
        );
        await RefillAsync();
        await _customerFiller.FillAsync();
        await AdoptNewRowsAsync();
        await ResolveSecuritiesAsync();
        await _nameResolver.ResolveAsync();
        await NoteEmptiedAsync();
        await _hints.NameFirmsAndSecuritiesAsync();
        await _hints.NameCustomerAsync(NamedNow()?.Control);
    }

    private async Task<NamedTransfer> FindAsync((string Control, string Sequence) named)
    {
        var filled =
            named.Control == ""
                ? null
                : await Task.Run(() => _prefill.ForAsync(_actor, _form.Product, named.Control, named.Sequence));
        return new NamedTransfer(
            named.Control,
            named.Sequence,
            filled ?? _form.Product.Start(_actor.Firm),
            filled is not null
        );
    }

    private async Task RefillAsync()
    {
        while (NamedNow() is { } named && named != (Source is null ? _namedAtFirst : (Source.Control, Source.Sequence)))
        {
            Source ??= await FindAsync(_namedAtFirst);
            var old = Source;
            var next = await FindAsync(named);
            if (NamedNow() == named)
            {
                Source = next;
                new Refill(_form, _form.Product.Start(_actor.Firm), old, next).Apply(_typedSinceNaming);
            }
        }
    }

    private async Task AdoptNewRowsAsync()
    {
        if (_newRows.Count == 0)
        {
            return;
        }

        var rows = _newRows.ToList();
        var asTheyCame = new Transaction(_form.Product);
        asTheyCame.Assets.AddRange(rows.Select(each => each.AsItCame));
        var known = await Task.Run(() => _securities.LoadAsync(_actor, [asTheyCame]));
        _newRows.RemoveRange(0, rows.Count);
        foreach (var (index, (row, asItCame)) in rows.Index())
        {
            if (known.Resolve(asTheyCame, AssetFields.Isin.At(index))?.Entry is { } entry)
            {
                _filler.Adopt(row, asItCame, entry);
            }
        }
    }

    private async Task ResolveSecuritiesAsync()
    {
        while (_unresolved.Count > 0)
        {
            var asked = _unresolved.ToDictionary(slot => slot, _form.ValueOf);
            var copy = _form.Transaction.Copy();
            var known = await Task.Run(() => _securities.LoadAsync(_actor, [copy]));
            foreach (var (slot, text) in asked.Where(each => _form.ValueOf(each.Key) == each.Value))
            {
                _unresolved.Remove(slot);
                if (slot.Index < _form.Transaction.Count(slot.Field.Repeats))
                {
                    Apply(slot, text == "" ? null : known.Resolve(_form.Transaction, slot));
                }
            }
        }
    }

    /// <param name="resolved">Null for text that names no security.</param>
    private void Apply(Slot slot, ResolvedSecurity? resolved)
    {
        var values = resolved is null ? [] : WithoutOtherSecurity(slot, resolved.Isin);
        values[slot] = resolved?.Isin ?? _form.Transaction[slot];
        var describes = KnownSecurities.MayDescribe(_form.Transaction, slot);
        List<Problem> notices = resolved?.Notice is { } notice ? [notice] : [];
        if (describes)
        {
            var stale = resolved is null ? [] : _filler.NoteSecurity(slot.Index, resolved.Isin);

            // A security that the master lacks may be the same one, with a slip in its number mended.
            if (resolved?.Entry is not null)
            {
                stale.ForEach(each => values[each] = "");
            }

            foreach (var (filled, value) in _filler.Describe(slot.Index, resolved?.Entry, values))
            {
                values[filled] = value;
            }
        }

        _form.Fill(values, notices);
        if (describes)
        {
            _filler.Price(slot.Index);
        }
    }

    /// <summary>Empties what the ledger had filled in for the security that this one has replaced.</summary>
    private Dictionary<Slot, string> WithoutOtherSecurity(Slot security, string isin)
    {
        if (Source is null || security.Field.Repeats != Repeats.PerAsset || !_form.Product.DescribesAssets)
        {
            return [];
        }

        var filled = Source.Filled;
        var description = _form.Transaction.Assets[security.Index].Description;
        var from = filled.Assets.Count == 1 ? 0 : filled.Assets.FindIndex(asset => asset.Description == description);
        if (from < 0 || filled.Assets[from].Isin == "" || SecurityIds.AreSame(filled.Assets[from].Isin, isin))
        {
            return [];
        }

        return _form
            .Product.Placements.Where(placement => placement is { IsLocked: false, Field.Repeats: Repeats.PerAsset })
            .Where(placement => !NotOfSecurity.Contains(placement.Field))
            .Select(placement => (Slot: placement.Field.At(security.Index), placement.Default))
            .Where(each =>
                !_form.IsTyped(each.Slot) && _form.Transaction[each.Slot] == filled[each.Slot.Field.At(from)]
            )
            .ToDictionary(each => each.Slot, each => each.Default);
    }

    private async Task NoteEmptiedAsync()
    {
        bool IsEmptied(Slot slot) => _form.Transaction[slot] == "" && _form.IsTyped(slot);
        if (!AdjustableSlots().Any(IsEmptied))
        {
            return;
        }

        Source ??= await FindAsync(_namedAtFirst);
        const string Cause =
            "is blank, but ACATS cannot clear it: a blank means no change, so it keeps its present value";
        var notices = AdjustableSlots()
            .Where(slot => IsEmptied(slot) && Source.Filled[slot] != "")
            .Select(slot => Rulebook.Describe(_form.Transaction, slot, Cause, Level.Warning));
        _form.Fill(new Dictionary<Slot, string>(), notices);
    }
}
