using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Entry;

// The grid in which a transfer's assets are keyed.
internal sealed partial class EntryForm
{
    /// <summary>Rows beyond these are reached by paging, so that a paste of thousands costs no more to show.</summary>
    public const int MostRows = 30;

    // Blank rows stand ready under the last asset, so that keying on does not wait for the server.
    private const int SpareRows = 3;

    private readonly List<AssetSection> _spare = [];
    private readonly HashSet<AssetSection> _withDetails = [];
    private readonly HashSet<AssetSection> _changedKind = [];
    private readonly Dictionary<AssetSection, string> _estimates = [];

    // Null shows the last rows.
    private int? _firstShown;

    /// <summary>The fields that have a column. The rest open under their row.</summary>
    public static Field[] Columns { get; } =
    [
        AssetFields.Isin,
        AssetFields.Quantity,
        AssetFields.Amount,
        AssetFields.Description,
        AssetFields.Category,
        AssetFields.Settling,
        AssetFields.CashMarginShort,
    ];

    public int RowCount => Transaction.Assets.Count + _spare.Count;

    public int FirstShownRow => Math.Clamp(_firstShown ?? int.MaxValue, 0, Math.Max(0, RowCount - MostRows));

    public bool HasEstimates =>
        Enumerable.Range(0, Transaction.Assets.Count).Any(index => IsEstimate(AssetFields.Amount.At(index)));

    /// <summary>
    /// A spare row keeps its object when it becomes an asset, and so its boxes keep what is being typed.
    /// </summary>
    public AssetSection RowAt(int index) =>
        index < Transaction.Assets.Count ? Transaction.Assets[index] : _spare[index - Transaction.Assets.Count];

    public bool ShowsDetails(int index) => index < Transaction.Assets.Count && _withDetails.Contains(RowAt(index));

    public bool HasErrorInDetails(int index) =>
        _review.Errors.Any(error => error.Slot.Index == index && IsDetail(error.Slot.Field));

    public void ToggleDetails(int index)
    {
        if (!_withDetails.Remove(RowAt(index)))
        {
            _withDetails.Add(RowAt(index));
        }

        Changed?.Invoke();
    }

    public void ShowRowsFrom(int first)
    {
        _firstShown = first + MostRows >= RowCount ? null : first;
        Changed?.Invoke();
    }

    public bool IsEstimate(Slot slot) =>
        slot.Field == AssetFields.Amount
        && _estimates.TryGetValue(RowAt(slot.Index), out var estimate)
        && estimate == Transaction[slot];

    /// <param name="amount">Blank takes an earlier estimate away.</param>
    public void Estimate(int index, string amount)
    {
        _estimates.Remove(RowAt(index));
        if (amount != "")
        {
            _estimates[RowAt(index)] = amount;
        }

        _notices.Remove(AssetFields.Amount.At(index));

        Fill(new Dictionary<Slot, string> { [AssetFields.Amount.At(index)] = amount }, notices: []);
    }

    private static bool IsDetail(Field field) => field.Repeats == Repeats.PerAsset && !Columns.Contains(field);

    private bool IsSpare(Slot slot) =>
        slot.Field.Repeats == Repeats.PerAsset && slot.Index >= Transaction.Assets.Count && slot.Index < RowCount;

    private void StartRows()
    {
        if (Product.TakesMoreAssets)
        {
            _spare.AddRange(Enumerable.Range(0, SpareRows).Select(_ => NewRow()));
            _changedKind.UnionWith(Transaction.Assets.Take(1));
            OpenDetailsThatAreNeeded();
        }
    }

    private AssetSection NewRow() => Product.Start(Transaction.Submitter).Assets[0];

    // No index changes its meaning, so the revision stays.
    private void TakeSpareRowsUpTo(Slot slot)
    {
        while (IsSpare(slot))
        {
            var row = _spare[0];
            row.CashMarginShort = AccountPartToCarry();
            _lookedUp.Add(AccountPart.At(Transaction.Assets.Count));
            _spare.RemoveAt(0);
            _spare.Add(NewRow());
            Transaction.Assets.Add(row);
            _changedKind.Add(row);
            _firstShown = null;
        }
    }

    private void NoteAssetEdited(Slot slot)
    {
        if (slot.Field.Repeats != Repeats.PerAsset)
        {
            return;
        }

        CurrentAsset = slot.Index;
        _untouched = _untouched == RowAt(slot.Index) ? null : _untouched;
        NoteKindChanged(slot);
        if (slot.Field == AssetFields.Amount)
        {
            _estimates.Remove(RowAt(slot.Index));
        }
    }

    private void NoteKindChanged(Slot slot)
    {
        if (slot.Field == Settling)
        {
            _changedKind.Add(RowAt(slot.Index));
        }
    }

    // Only for a row that is new or of a new kind, so that details which the user has closed stay closed.
    private void OpenDetailsThatAreNeeded()
    {
        foreach (var asset in _changedKind)
        {
            if (Transaction.Assets.IndexOf(asset) is >= 0 and var index && NeedsDetails(index))
            {
                _withDetails.Add(asset);
            }
        }

        _changedKind.Clear();
    }

    private bool NeedsDetails(int index)
    {
        var hasOwnPanel = Product.Panels.Any(panel =>
            panel is { Repeats: Repeats.PerAsset, When: not null } && panel.AppliesTo(Transaction.At(index))
        );
        return hasOwnPanel
            || _review.Required.Any(slot => slot.Index == index && IsDetail(slot.Field) && Transaction[slot] == "");
    }

    private void BringIntoView(Slot slot)
    {
        if (IsDetail(slot.Field))
        {
            _withDetails.Add(RowAt(slot.Index));
        }

        if (slot.Index < FirstShownRow || slot.Index >= FirstShownRow + MostRows)
        {
            _firstShown = slot.Index;
        }
    }
}
