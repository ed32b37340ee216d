using Portal.Validation.Fields;
using Portal.Validation.Products;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Entry;

// The assets and payables that come and go on a form.
internal sealed partial class EntryForm
{
    private static readonly Field Settling = AssetFields.Settling;
    private static readonly Field Category = AssetFields.Category;
    private static readonly Field AccountPart = AssetFields.CashMarginShort;

    private static readonly Field[] CarriedToNextAsset = FieldCatalog.Many(s => new
    {
        s.Asset.Settling,
        s.Asset.Category,
        s.Asset.OptionCategory,
        s.Asset.CashMarginShort,
    });

    /// <summary>The asset whose fields are on the screen.</summary>
    public int CurrentAsset { get; private set; }

    /// <summary>The current asset was opened by More Assets, and nothing has been typed in it.</summary>
    public bool IsOnUntouchedAsset { get; private set; }

    /// <summary>
    /// After More Assets, as in DTCC's portal, so that a stray key cannot move the assets to another account.
    /// </summary>
    public bool IsTransferLocked { get; private set; }

    /// <summary>Goes up whenever an asset or a payable comes or goes, after which an index means another one.</summary>
    public int Revision { get; private set; }

    /// <summary>How many assets must still say whether they are held in cash or on margin, as after a paste.</summary>
    public int AssetsWithoutAccountPart => MissingAccountParts().Count();

    public void SetAccountPartWhereBlank(string code) =>
        Fill(MissingAccountParts().ToDictionary(slot => slot, _ => code), notices: []);

    public void GoTo(Slot? slot)
    {
        if (slot is { Field.Repeats: Repeats.PerAsset, Index: var index } && index != CurrentAsset)
        {
            DropUntouchedAsset();
            CurrentAsset = Math.Min(index, Transaction.Assets.Count - 1);
        }

        Changed?.Invoke();
    }

    public void UnlockTransfer()
    {
        IsTransferLocked = false;
        Changed?.Invoke();
    }

    /// <param name="copiesAll">Otherwise only the kind of asset carries over, so that no amount is sent twice.</param>
    public void AddAsset(bool copiesAll)
    {
        var from = CurrentAsset;
        var to = Transaction.Add(Repeats.PerAsset);
        var fields = Product
            .Placements.Where(placement =>
                placement.Field.Repeats == Repeats.PerAsset && placement.AppliesTo(Transaction.At(from))
            )
            .Select(placement => placement.Field);
        foreach (var field in copiesAll ? fields : fields.Intersect(CarriedToNextAsset))
        {
            Transaction[field.At(to)] = Transaction[field.At(from)];
        }

        CurrentAsset = to;
        IsOnUntouchedAsset = true;
        IsTransferLocked = true;
        ShowsAllErrors = false;
        Rearranged(Repeats.PerAsset, to);
    }

    public void AddPayable() => Rearranged(Repeats.PerPayable, Transaction.Add(Repeats.PerPayable));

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
            KeepAnAssetOnScreen(index < CurrentAsset ? CurrentAsset - 1 : CurrentAsset);
        }

        Rearranged(repeats, index);
    }

    /// <summary>Lets a paste or a refill add, remove or complete assets.</summary>
    public void ChangeAssets(Action<Transaction> change)
    {
        DropUntouchedAsset();
        List<AssetSection> before = [.. Transaction.Assets];
        var typed = SensitiveValues().Except(_secrets).ToList();
        change(Transaction);
        _secrets.UnionWith(SensitiveValues().Except(typed));
        KeepAnAssetOnScreen(CurrentAsset);
        Rearranged(
            Repeats.PerAsset,
            before.Zip(Transaction.Assets).TakeWhile(pair => pair.First == pair.Second).Count()
        );
    }

    /// <summary>Someone who ticked More Assets once too often means the assets that they have listed.</summary>
    public void DropUntouchedAsset()
    {
        if (IsOnUntouchedAsset)
        {
            Remove(Repeats.PerAsset, CurrentAsset);
        }
    }

    private IEnumerable<Slot> MissingAccountParts() =>
        Errors
            .Select(error => error.Slot)
            .Where(slot => slot.Field == AccountPart && Transaction[slot] == "")
            .Distinct();

    private void KeepAnAssetOnScreen(int index)
    {
        if (Transaction.Assets.Count == 0)
        {
            Transaction.Add(Repeats.PerAsset);
        }

        CurrentAsset = Math.Min(index, Transaction.Assets.Count - 1);
        IsTransferLocked &= Transaction.Assets.Count > 1;
    }

    private void DropCarriedCategoryFromCash(int index)
    {
        if (Transaction.Assets[index].Location.IsCash && !IsTyped(Category.At(index)))
        {
            Transaction[Category.At(index)] = "";
        }
    }

    // What was known by position, from that one on, now belongs to another asset or payable.
    private void Rearranged(Repeats repeats, int firstMoved)
    {
        bool HasMoved(Slot slot) => slot.Field.Repeats == repeats && slot.Index >= firstMoved;
        _left.RemoveWhere(HasMoved);
        _lookedUp.RemoveWhere(HasMoved);
        foreach (var slot in _notices.Keys.Concat(_hints.Keys).Concat(_typed.Keys).Where(HasMoved).ToList())
        {
            _notices.Remove(slot);
            _hints.Remove(slot);
            _typed.Remove(slot);
        }

        Revision++;
        Refresh(null);
    }
}
