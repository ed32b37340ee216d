using FluentValidation;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>What an asset needs, by its settling location and by who is keying it.</summary>
internal sealed class AssetRules : RuleSet
{
    public AssetRules()
    {
        Require(s => new { s.Asset.Settling, s.Asset.OptionCategory, s.Asset.Position, s.Asset.BearerBond, s.Asset.WhenIssued, s.Asset.Description, s.Asset.Reason });
        Require(s => s.Asset.CashMarginShort, s => s.Product.OpensTransfer && s.Transfer.AccountType is not ("4K" or "DR" or "EI" or "IR" or "MS" or "QP" or "RI" or "SI"));
        Require(s => s.Asset.Isin, s => Location(s.Asset) is "00" or "05" or "10" or "25" or "55" or "60");
        Require(s => s.Asset.Category, s => Location(s.Asset) is not ("40" or "45") && s.Transfer.Type != "FRV");
        Require(s => s.Asset.Amount, s => !s.Transaction.IsRequest || Asks(s, "3"));
        Require(s => s.Asset.Quantity, NeedsQuantity);
        Require(s => s.Asset.Currency, s => s.Asset.Settling == "50 FCUR", "for foreign currency");
        Refuse(s => new { s.Asset.Quantity, s.Asset.Isin, s.Asset.Category }, s => s.Asset.SettlesAt("40"), "must be blank for a cash balance");
        Refuse(s => s.Asset.Currency, s => s.Asset.Settling == "50 FCUR" && s.Asset.IsInDollars, "must name the foreign currency, not USD");
        Refuse(s => s.Asset.Currency, s => s.Transfer.Type is "FRV" or "MFC" or "PTF" && !s.Asset.IsInDollars, "must be USD on this transfer type");
        Refuse(s => s.Asset.Amount, s => s.Asset.IsInDollars && NumberAttribute.Shape(s.Asset.Amount).Places > 2, "has more than two decimal places, which USD does not allow; nothing is rounded");
        Refuse(s => s.Asset.Quantity, s => s.Transfer.Type == "PTF" && NumberAttribute.Shape(s.Asset.Quantity).Whole > 12, "may have 12 digits before the point on a position transfer fund");
        Refuse(s => s.Asset.Quantity, s => NeedsQuantity(s) && NumberAttribute.Parse(s.Asset.Quantity) == 0, "must be more than zero");
        Offer(s => s.Asset.Reason, s => s.Transfer.Type == "FRV" ? ["40", "41", "42", "43", "44", "45", "46", "47"] : ["61", "62", "63", "64", "65"], "on this transfer type");

        Check(s => s.Asset.Currency, s => s.Asset.IsInDollars || Currencies.IsCurrent(s.Asset.Currency) ? null : "is not a current ISO code", Severity.Warning);

        AddRequestRules();
        Check(s => s.Asset.Amount, s => s.Asset.SettlesAt("40") && NumberAttribute.Parse(s.Asset.Amount) == 0 ? "is zero, so this balance moves nothing" : null, Severity.Warning);
        Require(s => new { s.Fund.NewAccount, s.Fund.ReregistrationDate });
        Require(s => s.Foreign.Sedol);
        AddOptionRules();
    }

    private static string Location(AssetSection asset) => asset.Settling.Length >= 2 ? asset.Settling[..2] : "";

    private static bool NeedsQuantity(Scope s) => s.Transaction.IsRequest
        ? Asks(s, "2") && !s.Asset.SettlesAt("40")
        : Location(s.Asset) is not ("40" or "45") && s.Asset.Settling != "50 FCUR";

    /// <summary>A request for part of a position, counted in shares (2) or money (3).</summary>
    private static bool Asks(Scope s, string requestType) => Expiring(s)
        ? requestType == "3" ? s.Asset.RequestType == "3" : s.Asset.RequestIndicator == "P"
        : s.Asset.RequestIndicator == "P" && s.Asset.RequestType == requestType;

    /// <summary>An expiring option takes "partial" or "currency amount", but never the two together.</summary>
    private static bool Expiring(Scope s) => s.Asset.Settling == "35 EXPO";

    private void AddRequestRules()
    {
        Require(s => s.Asset.RequestIndicator, s => !(Expiring(s) && s.Asset.RequestType == "3"));
        Require(s => s.Asset.RequestType, s => s.Asset.RequestIndicator == "P" && !Expiring(s), "for a partial position");
        Refuse(s => s.Asset.RequestIndicator, s => Expiring(s) && s.Asset.RequestType == "3", "must be blank for an expiring option requested by currency amount");
        Refuse(s => s.Asset.RequestType, s => Expiring(s) && s.Asset.RequestIndicator == "P", "must be blank for part of an expiring option");
        Offer(s => s.Asset.RequestType, s => s.Transfer.Type == "PTF" ? ["2"] : s.Asset.SettlesAt("40") ? ["3"] : null, "for this asset");
        Refuse(s => s.Asset.Amount, s => s.Transaction.IsRequest && Asks(s, "3") && NumberAttribute.Parse(s.Asset.Amount) == 0, "must be more than zero");
    }

    private void AddOptionRules()
    {
        Require(s => new { s.Option.Symbol, s.Option.Expiration, s.Option.StrikeInteger, s.Option.BuySell, s.Option.PutCall, s.Option.OpenClose, s.Option.AccountType });
        Refuse(s => s.Option.StrikeInteger, s => (s.Option.StrikeInteger + s.Option.StrikeDecimal).All(digit => digit == '0'), "and Strike Price Decimal cannot both be zero");
        Offer(s => s.Option.BuySell, s => s.Asset.Position switch { "L" => ["S"], "S" => ["B"], _ => null }, "here: a long option moves as a sell, a short one as a buy");
        Check(
            s => s.Asset.OptionCategory,
            s => s.Asset.Settling is "35 OPT" or "35 EXPO" && s.Asset.OptionCategory == "00" ? "says that this is not an option, but it settles as one"
                : s.Asset.OptionCategory is not ("" or "00") && !s.Asset.SettlesAt("35") && s.Asset.Category is not ("" or "OPT") ? "says that this is an option, but its category and location do not"
                : null,
            Severity.Warning);
    }
}
