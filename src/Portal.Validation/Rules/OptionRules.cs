using FluentValidation;
using Portal.Validation.Codes;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>An option's series and trade, and whether an asset's codes agree that it is an option.</summary>
internal sealed class OptionRules : AbstractValidator<Scope>
{
    public OptionRules()
    {
        RuleFor(s => s.Option.Symbol).Required();
        RuleFor(s => s.Option.Expiration).Required();
        RuleFor(s => s.Option.PutCall).Required();
        RuleFor(s => s.Option.OpenClose).Required();
        RuleFor(s => s.Option.AccountType).Required();
        RuleFor(s => s.Option.StrikeInteger)
            .Required()
            .Must((s, whole) => (whole + s.Option.StrikeDecimal).Any(digit => digit != '0'))
            .WithMessage("and Strike Price Decimal cannot both be zero");
        RuleFor(s => s.Option.BuySell)
            .Required()
            .OneOf(TradesFor, "here: a long option moves as a sell, a short one as a buy");

        RuleFor(s => s.Asset.Settling)
            .Must((s, _) => s.Asset.Location.IsOption || s.Asset.Location.IsCashOrMemo)
            .When(s => s.Asset.AssetCategory == AssetCategory.Option)
            .WithWarning("sends this option without its symbol, expiry and strike, which only location 35 carries");

        RuleFor(s => s.Asset.OptionCategory).Required();
        RuleFor(s => s.Asset.OptionCategory)
            .NotEqual(OptionCategories.NonOption)
            .When(s => s.Asset.Place.IsOneOf(SettlingPlace.Option, SettlingPlace.ExpiringOption))
            .WithWarning("says that this is not an option, but it settles as one");
        RuleFor(s => s.Asset.OptionCategory)
            .Must(category => !OptionCategories.IsOption(category))
            .Unless(s => s.Asset.Location.IsOption || s.Asset.AssetCategory == AssetCategory.Option)
            .WithWarning("says that this is an option, but its category and location do not");
    }

    private static string[]? TradesFor(Scope s) =>
        s.Asset.Position switch
        {
            PositionCodes.Long => [OptionTrades.Sell],
            PositionCodes.Short => [OptionTrades.Buy],
            _ => null,
        };
}
