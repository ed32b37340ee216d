using FluentValidation;
using Portal.Validation.Codes;
using Portal.Validation.Transactions;
using static Portal.Validation.Codes.TransferType;

namespace Portal.Validation.Rules;

/// <summary>
/// What each transfer type may carry, whichever way the asset shows itself: by location, category or option category.
/// </summary>
internal sealed class AllowedAssetRules : AbstractValidator<Scope>
{
    private const string Where = "on this transfer type";

    public AllowedAssetRules(CodeLists lists)
    {
        RuleFor(s => s.Asset.Settling).OneOf(ByType<SettlingPlace>(lists, "settling-locations", MayCarry), Where);
        RuleFor(s => s.Asset.Category).OneOf(ByType<AssetCategory>(lists, "asset-categories", MayCarry), Where);
        RuleFor(s => s.Asset.OptionCategory).OneOf(_ => [OptionCategories.NonOption], Where).When(IsReclaimOrCredit);
        RuleFor(s => s.Asset.Position)
            .OneOf(_ => [PositionCodes.Long, PositionCodes.NotApplicable], Where)
            .When(IsReclaimOrCredit);
    }

    private static bool IsReclaimOrCredit(Scope s) => s.TransferType.IsOneOf(Reclaim, ResidualCredit);

    private static bool MayCarry(TransferType type, SettlingPlace place)
    {
        var isOptionOrAnnuity = place.Location.IsOption || place.Location.IsAnnuity;
        return type switch
        {
            _ when place.IsOnlyInOutput => false,
            _ when type == FailReversal => place.IsOneOf(
                SettlingPlace.RestrictedSecurity,
                SettlingPlace.Safekeeping,
                SettlingPlace.OutsideSettlement
            ),
            _ when type == MutualFundCleanup => place == SettlingPlace.SystemGenerated,
            _ when type == PositionTransferFund => place == SettlingPlace.FundServ,
            _ when type == PartialReceiver => place != SettlingPlace.Ips,
            _ when type == Reclaim => !isOptionOrAnnuity
                && !place.Location.IsOneOf(SettlingLocation.FundServ, SettlingLocation.Undeliverable),
            _ when type == ResidualCredit => !isOptionOrAnnuity && place != SettlingPlace.CashDebit,
            _ => true,
        };
    }

    private static bool MayCarry(TransferType type, AssetCategory category)
    {
        var isOptionOrAnnuity = category.IsOneOf(AssetCategory.Option, AssetCategory.Annuity);
        return type switch
        {
            _ when type.IsOneOf(MutualFundCleanup, PositionTransferFund) => category.IsFund,
            _ when type.IsOneOf(FailReversal, ResidualCredit) => !isOptionOrAnnuity,
            _ when type == PartialReceiver => category != AssetCategory.Annuity,
            _ when type == Reclaim => !isOptionOrAnnuity && !category.IsFund,
            _ => true,
        };
    }

    /// <summary>Works out once which codes of a list each transfer type takes.</summary>
    private static Func<Scope, IReadOnlyList<string>?> ByType<T>(
        CodeLists lists,
        string list,
        Func<TransferType, T, bool> mayCarry
    )
        where T : struct, ICode<T>
    {
        var codes = lists[list].Codes.Select(code => T.From(code.Value)).ToList();
        string[] AllowedFor(TransferType type) => codes.Where(code => mayCarry(type, code)).AsText();

        var byType = lists["transfer-types"]
            .Codes.Select(type => new TransferType(type.Value))
            .ToDictionary(type => type, AllowedFor);
        var ofUnknownType = AllowedFor(TransferType.None);
        return scope => byType.GetValueOrDefault(scope.TransferType, ofUnknownType);
    }
}
