using Portal.Validation.Codes;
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

    // The asset that More Assets opened, until something is typed in it.
    private AssetSection? _untouched;

    /// <summary>The asset that was last edited, or gone to.</summary>
    public int CurrentAsset { get; private set; }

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
        if (slot is { Field.Repeats: Repeats.PerAsset } ofAsset && ofAsset.Index < Transaction.Assets.Count)
        {
            CurrentAsset = ofAsset.Index;
            BringIntoView(ofAsset);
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
        var from = Transaction.Assets.Count - 1;
        var accountPart = AccountPartToCarry();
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

        if (!copiesAll && Transaction[AccountPart.At(to)] == AccountParts.Short)
        {
            Transaction[AccountPart.At(to)] = accountPart;
        }

        CurrentAsset = to;
        _firstShown = null;
        _changedKind.Add(Transaction.Assets[to]);
        _untouched = Transaction.Assets[to];
        IsTransferLocked = true;
        ShowsAllErrors = false;
        Rearranged(Repeats.PerAsset, to);

        // What is carried over is only a start, which a known security replaces.
        _lookedUp.UnionWith(CarriedToNextAsset.Select(field => field.At(to)));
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

            KeepAnAssetOnScreen(index < CurrentAsset ? CurrentAsset - 1 : CurrentAsset);
        }

        Rearranged(repeats, index);
    }

    /// <summary>Lets a paste or a refill add, remove or complete assets.</summary>
    public void ChangeAssets(Action<Transaction> change)
    {
        DropUntouchedCopy();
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

    /// <summary>Removes the rows in which nothing has been keyed, unless that would leave none.</summary>
    /// <param name="keepsCopy">A copy that More Assets made stays, though nothing in it was changed.</param>
    public void DropUntouchedAssets(bool keepsCopy = false)
    {
        if (!Product.TakesMoreAssets)
        {
            return;
        }

        for (var index = Transaction.Assets.Count - 1; index >= 0 && Transaction.Assets.Count > 1; index--)
        {
            var isCopy = Transaction.Assets[index] == _untouched && !keepsCopy;
            if (isCopy || IsEmptyRow(index))
            {
                Remove(Repeats.PerAsset, index);
            }
        }
    }

    private void DropUntouchedCopy()
    {
        if (Transaction.Assets.IndexOf(_untouched!) is > 0 and var index)
        {
            Remove(Repeats.PerAsset, index);
        }
    }

    // What was only carried over from the row above says nothing of what is held.
    private bool IsEmptyRow(int index)
    {
        bool SaysNothing(Placement placement)
        {
            var slot = placement.Field.At(index);
            var isCarried = CarriedToNextAsset.Contains(slot.Field) && !IsTyped(slot);
            return isCarried || Transaction[slot] == "" || Transaction[slot] == placement.Default;
        }

        return Transaction.Assets[index].IsBlank
            && Product.Placements.Where(placement => placement.Field.Repeats == Repeats.PerAsset).All(SaysNothing);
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
        foreach (
            var slot in _notices
                .Keys.Concat(_hints.Keys)
                .Concat(_typed.Keys)
                .Concat(_cleared.Keys)
                .Where(HasMoved)
                .ToList()
        )
        {
            _cleared.Remove(slot);
            _notices.Remove(slot);
            _hints.Remove(slot);
            _typed.Remove(slot);
        }

        Revision++;
        Refresh(null);
    }
}
