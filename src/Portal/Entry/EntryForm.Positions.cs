using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Rules;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Entry;

// What a row's columns say of a short or an option is carried into the fields that stand under the row.
internal sealed partial class EntryForm
{
    private static readonly Field Position = AssetFields.Position;
    private static readonly Field[] OfOption = FieldCatalog.Many(s => new
    {
        s.Asset.Settling,
        s.Asset.Category,
        s.Asset.OptionCategory,
        s.Option,
    });

    /// <summary>Null unless the slot is an ISIN box that stands for an option.</summary>
    private string? OptionSymbolIn(Slot slot)
    {
        if (
            slot.Field != AssetFields.Isin
            || Transaction[slot] != ""
            || !MayChange(OptionFields.Symbol)
            || !MayChange(slot.Field)
        )
        {
            return null;
        }

        var asset = RowAt(slot.Index);
        if (!asset.Location.IsOption || DateAttribute.Parse(asset.Option.Expiration) is not { } expiration)
        {
            return null;
        }

        var option = asset.Option;
        var whole = option.StrikeInteger.PadLeft(5, '0');
        var series = new OccSymbol(
            option.Symbol,
            expiration,
            option.PutCall,
            whole,
            option.StrikeDecimal.PadRight(3, '0')
        );

        // Not while the series is half keyed.
        return OccSymbol.Parse(series.ToString())?.ToString();
    }

    private bool IsOptionSymbol(Slot slot, string text) =>
        slot.Field == AssetFields.Isin
        && MayChange(OptionFields.Symbol)
        && MayChange(Settling)
        && OccSymbol.Parse(text) is not null;

    private void KeyOption(int index, string symbol)
    {
        var asset = RowAt(index);
        var earlier = OptionSymbolIn(AssetFields.Isin.At(index)) ?? asset.Isin;
        if (earlier != "" && earlier != OccSymbol.Parse(symbol)!.ToString())
        {
            CautionOfOtherSecurity(index);
        }

        asset.Isin = "";
        _typed.Remove(AssetFields.Isin.At(index));
        _rulebook.Set(Transaction, OptionFields.Symbol.At(index), symbol);
        if (!asset.Location.IsOption)
        {
            Follow(Settling.At(index), SettlingPlace.Option.Code);
        }

        Follow(Category.At(index), AssetCategory.Option.Code);
        Follow(OptionFields.BuySell.At(index), TradeFor(asset));
        if (!OptionCategories.IsOption(asset.OptionCategory) && MayChange(AssetFields.OptionCategory))
        {
            var kind = AssetFields.OptionCategory.At(index);
            Follow(kind, OptionCategories.Equity);
            _notices[kind] = Rulebook.Warn(Transaction, kind, "is taken to be an equity option");
        }
    }

    private void DropOptionKeyedIn(Slot slot)
    {
        if (OptionSymbolIn(slot) is null)
        {
            return;
        }

        CautionOfOtherSecurity(slot.Index);

        foreach (var field in OfOption.Where(MayChange))
        {
            Follow(field.At(slot.Index), Product.PlacementOf(field)!.Default);
        }
    }

    private static string TradeFor(AssetSection asset) =>
        asset.Position == PositionCodes.Short ? OptionTrades.Buy : OptionTrades.Sell;

    /// <summary>Keeps Cash/Margin/Short and Position Code saying the same, whichever of them was changed.</summary>
    private void FollowShort(Slot changed, string before)
    {
        if (changed.Field != AccountPart && changed.Field != Position && changed.Field != Settling)
        {
            return;
        }

        var asset = RowAt(changed.Index);
        if (changed.Field == Position)
        {
            Follow(AccountPart.At(changed.Index), AccountPartFor(asset));
        }
        else
        {
            var wasShort = changed.Field == AccountPart && before == AccountParts.Short;
            Follow(Position.At(changed.Index), PositionFor(changed, wasShort));
        }

        if (asset.Location.IsOption && asset.Option.BuySell != "")
        {
            Follow(OptionFields.BuySell.At(changed.Index), TradeFor(asset));
        }
    }

    private string PositionFor(Slot changed, bool wasShort)
    {
        var asset = RowAt(changed.Index);
        if (asset.Location.IsCashOrMemo)
        {
            // The short account holds the proceeds of a short sale, which are the customer's.
            var hadFollowed =
                changed.Field == Settling
                && asset.CashMarginShort == AccountParts.Short
                && IsLookedUp(Position.At(changed.Index));
            return hadFollowed ? PositionCodes.Long : asset.Position;
        }

        if (asset.CashMarginShort == AccountParts.Short)
        {
            return changed.Field == Settling && IsTyped(Position.At(changed.Index))
                ? asset.Position
                : PositionCodes.Short;
        }

        var isNowCash =
            changed.Field == AccountPart && asset.CashMarginShort == AccountParts.Cash && asset.IsShortOnlyOnMargin;
        return asset.Position == PositionCodes.Short && (wasShort || isNowCash) ? PositionCodes.Long : asset.Position;
    }

    private static string AccountPartFor(AssetSection asset)
    {
        if (asset.Position == PositionCodes.Short)
        {
            return asset.IsShortOnlyOnMargin && asset.CashMarginShort == AccountParts.Cash
                ? AccountParts.Short
                : asset.CashMarginShort;
        }

        // Only the user knows whether it is then held in cash or on margin.
        return asset.CashMarginShort == AccountParts.Short && !asset.Location.IsCashOrMemo ? "" : asset.CashMarginShort;
    }

    /// <summary>What a new row starts with. Being short is said of each asset by itself.</summary>
    private string AccountPartToCarry() =>
        Transaction.Assets.FindLast(asset => asset.CashMarginShort != AccountParts.Short)?.CashMarginShort ?? "";

    private bool MayChange(Field field) => Product.PlacementOf(field) is not null && !IsLocked(field);

    private void Follow(Slot slot, string value)
    {
        if (MayChange(slot.Field) && Transaction[slot] != value)
        {
            Put(slot, value);
        }
    }
}
