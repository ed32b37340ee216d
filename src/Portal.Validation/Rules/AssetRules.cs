using FluentValidation;
using Portal.Validation.Codes;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>What an asset needs, by its settling location and by who is keying it.</summary>
internal sealed class AssetRules : AbstractValidator<Scope>
{
    public const string NotSentForCash = "is not sent for a cash balance (location 40)";

    public AssetRules()
    {
        AddSecurityRules();
        AddHoldingRules();
        AddQuantityRules();
        AddAmountRules();
        AddCurrencyRules();
        AddRequestRules();

        RuleFor(s => s.Asset.Reason).Required().OneOf(TransferReasonsFor, "on this transfer type");
        RuleFor(s => s.Fund.NewAccount).Required();
        RuleFor(s => s.Fund.ReregistrationDate).Required();
        RuleFor(s => s.Foreign.Sedol).Required();
    }

    private static string[] TransferReasonsFor(Scope s) =>
        s.TransferType == TransferType.FailReversal
            ? ["40", "41", "42", "43", "44", "45", "46", "47"]
            : ["61", "62", "63", "64", "65"];

    private static string[]? RequestTypesFor(Scope s)
    {
        if (s.TransferType == TransferType.PositionTransferFund)
        {
            return [RequestCodes.InShares];
        }

        return IsCash(s) ? [RequestCodes.InMoney] : null;
    }

    private static bool IsCash(Scope s) => s.Asset.Location.IsCash;

    private static bool IsExpiringOption(Scope s) => s.Asset.Place == SettlingPlace.ExpiringOption;

    private static bool AsksForPart(Scope s) => s.Asset.RequestIndicator == RequestCodes.PartOfPosition;

    // An expiring option takes "partial" or "currency amount", but never the two together.
    private static bool AsksForShares(Scope s) =>
        AsksForPart(s) && (IsExpiringOption(s) || s.Asset.RequestType == RequestCodes.InShares);

    private static bool AsksForMoney(Scope s) =>
        s.Asset.RequestType == RequestCodes.InMoney && (IsExpiringOption(s) || AsksForPart(s));

    private static bool NeedsQuantity(Scope s)
    {
        if (s.Transaction.IsRequest)
        {
            return AsksForShares(s) && !IsCash(s);
        }

        return !s.Asset.Location.IsCashOrMemo && s.Asset.Place != SettlingPlace.ForeignCurrency;
    }

    private static bool NeedsAmount(Scope s) => s.Transaction.IsRequest ? AsksForMoney(s) : s.Asset.Place.IsBalance;

    /// <summary>Only these two screens of DTCC's help show all of an asset's asterisks.</summary>
    private static bool HasPublishedAsterisks(Scope s) =>
        s.TransferType.IsOneOf(TransferType.MutualFundCleanup, TransferType.Reclaim);

    private static bool NeedsCashMarginShort(Scope s) =>
        s.Product.OpensTransfer
        && s.TransferType != TransferType.MutualFundCleanup
        && !AccountTypes.IsPlan(s.Transfer.AccountType);

    /// <summary>
    /// The help wants a security wherever there is no description, but for options, cash and its memos.
    /// </summary>
    private static bool HasNothingElseToNameIt(Scope s)
    {
        var asset = s.Asset;
        var isCashOrItsMemo =
            IsCash(s) || asset.Place.IsOneOf(SettlingPlace.MemoCash, SettlingPlace.MemoComment, SettlingPlace.MemoSma);
        var isOption = asset.Location.IsOption && OptionCategories.IsOption(asset.OptionCategory);
        return asset.Isin == "" && !isCashOrItsMemo && !isOption;
    }

    private void AddSecurityRules()
    {
        RuleFor(s => s.Asset.Settling).Required();

        RuleFor(s => s.Asset.Isin).Required().When(s => s.Asset.Location.NeedsSecurityId);
        RuleFor(s => s.Asset.Isin)
            .Expected()
            .When(s => s.Asset.Location.IsOneOf(SettlingLocation.Foreign, SettlingLocation.Ips));
        RuleFor(s => s.Asset.Isin).Empty().When(IsCash).WithWarning(NotSentForCash);

        RuleFor(s => s.Asset.Description)
            .Required()
            .When(s => HasPublishedAsterisks(s) || s.Product == Catalog.PartialReceiver);
        // Where the security is required, that is the error to mend.
        RuleFor(s => s.Asset.Description)
            .Required("when there is no ISIN")
            .When(s => !s.Asset.Location.NeedsSecurityId && HasNothingElseToNameIt(s));
        RuleFor(s => s.Asset.Description).Expected();

        RuleFor(s => s.Asset.Category).Required().When(s => HasPublishedAsterisks(s) && !s.Asset.Location.IsCashOrMemo);
        RuleFor(s => s.Asset.Category)
            .Expected()
            .Unless(s => s.Asset.Location.IsCashOrMemo || s.TransferType == TransferType.FailReversal);
        RuleFor(s => s.Asset.Category).Empty().When(IsCash).WithWarning(NotSentForCash);
    }

    private void AddHoldingRules()
    {
        RuleFor(s => s.Asset.BearerBond).Required().Unless(IsCash);
        RuleFor(s => s.Asset.WhenIssued).Required().Unless(IsCash);

        RuleFor(s => s.Asset.Position).Required().When(s => HasPublishedAsterisks(s) && !s.Asset.Location.IsCashOrMemo);
        RuleFor(s => s.Asset.Position).Expected().Unless(IsCash);

        RuleFor(s => s.Asset.CashMarginShort)
            .Required()
            .When(s => NeedsCashMarginShort(s) && !AccountTypes.IsNewerPlan(s.Transfer.AccountType));
        RuleFor(s => s.Asset.CashMarginShort).Expected().When(NeedsCashMarginShort);

        // A balance in the short account is a credit, and an option may be written in the cash account.
        RuleFor(s => s.Asset.CashMarginShort)
            .NotEqual(AccountParts.Short)
            .When(s =>
                s.Shows(AssetFields.Position)
                && s.Asset.Position != PositionCodes.Short
                && !s.Asset.Location.IsCashOrMemo
            )
            .WithWarning("says that the asset is short, but its Position Code does not");
        RuleFor(s => s.Asset.CashMarginShort)
            .NotEqual(AccountParts.Cash)
            .When(s => s.Asset.Position == PositionCodes.Short && s.Asset.IsShortOnlyOnMargin)
            .WithWarning("says that the asset is held in cash, but its Position Code says that it is short");
    }

    private void AddQuantityRules()
    {
        RuleFor(s => s.Asset.Quantity)
            .Must(quantity => NumberAttribute.Shape(quantity).Whole <= 12)
            .When(s => s.TransferType == TransferType.PositionTransferFund)
            .WithMessage("may have 12 digits before the point on a position transfer fund");
        RuleFor(s => s.Asset.Quantity).Required().NotZero().When(NeedsQuantity);
        RuleFor(s => s.Asset.Quantity).Empty().When(IsCash).WithWarning(NotSentForCash);
    }

    private void AddAmountRules()
    {
        RuleFor(s => s.Asset.Amount).Required().When(s => NeedsAmount(s) || HasPublishedAsterisks(s));
        RuleFor(s => s.Asset.Amount).Expected().Unless(s => s.Transaction.IsRequest);
        RuleFor(s => s.Asset.Amount)
            .Must(amount => NumberAttribute.Shape(amount).Places <= 2)
            .When(s => s.Asset.IsInDollars)
            .WithMessage("has more than two decimal places, which USD does not allow; nothing is rounded");
        RuleFor(s => s.Asset.Amount).NotZero().When(s => s.Transaction.IsRequest && AsksForMoney(s));
        RuleFor(s => s.Asset.Amount).NotZero().When(IsCash).WithWarning("is zero, so this balance moves nothing");
        RuleFor(s => s.Asset.Amount)
            .NotZero()
            .When(s => s.TransferType == TransferType.FailReversal)
            .WithWarning("is zero, so this fail reversal recovers nothing");
    }

    private void AddCurrencyRules()
    {
        RuleFor(s => s.Asset.Currency)
            .Required("for foreign currency")
            .NotEqual("USD")
            .WithMessage("must name the foreign currency, not USD")
            .When(s => s.Asset.Place == SettlingPlace.ForeignCurrency);
        RuleFor(s => s.Asset.Currency)
            .Must((s, _) => s.Asset.IsInDollars)
            .When(s => s.TransferType.IsOnlyInDollars)
            .WithMessage("must be USD on this transfer type");
        RuleFor(s => s.Asset.Currency)
            .Must(Currencies.IsCurrent)
            .Unless(s => s.Asset.IsInDollars)
            .WithWarning("is not a current ISO code");
    }

    private void AddRequestRules()
    {
        RuleFor(s => s.Asset.RequestIndicator).Required().Unless(s => IsExpiringOption(s) && AsksForMoney(s));
        RuleFor(s => s.Asset.RequestIndicator)
            .Empty()
            .When(s => IsExpiringOption(s) && AsksForMoney(s))
            .WithMessage("must be blank for an expiring option requested by currency amount");

        RuleFor(s => s.Asset.RequestType)
            .Required("for a partial position")
            .When(s => AsksForPart(s) && !IsExpiringOption(s));
        RuleFor(s => s.Asset.RequestType)
            .Empty()
            .When(s => AsksForPart(s) && IsExpiringOption(s))
            .WithMessage("must be blank for part of an expiring option");
        RuleFor(s => s.Asset.RequestType).OneOf(RequestTypesFor, "for this asset");
    }
}
