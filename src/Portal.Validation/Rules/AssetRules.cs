using FluentValidation;
using Portal.Validation.Fields;
using Portal.Validation.Identifiers;
using Portal.Validation.Products;
using Portal.Validation.Sections;
using Portal.Validation.Transactions;

namespace Portal.Validation.Rules;

/// <summary>What an asset needs, by its settling location and by who is keying it.</summary>
internal sealed class AssetRules : RuleSet
{
    public const string NotSentForCash = "is not sent for a cash balance (location 40)";

    public AssetRules()
    {
        AddRequiredFields();
        AddAssumedFields();
        Warn(
            s => new { s.Asset.Quantity, s.Asset.Isin, s.Asset.Category },
            s => s.Asset.SettlesAt("40"),
            NotSentForCash);
        Refuse(s => s.Asset.Currency, s => s.Asset.Settling == "50 FCUR" && s.Asset.IsInDollars, "must name the foreign currency, not USD");
        Refuse(s => s.Asset.Currency, s => s.Transfer.Type is "FRV" or "MFC" or "PTF" && !s.Asset.IsInDollars, "must be USD on this transfer type");
        Refuse(s => s.Asset.Amount, s => s.Asset.IsInDollars && NumberAttribute.Shape(s.Asset.Amount).Places > 2, "has more than two decimal places, which USD does not allow; nothing is rounded");
        Refuse(s => s.Asset.Quantity, s => s.Transfer.Type == "PTF" && NumberAttribute.Shape(s.Asset.Quantity).Whole > 12, "may have 12 digits before the point on a position transfer fund");
        Refuse(s => s.Asset.Quantity, s => NeedsQuantity(s) && NumberAttribute.Parse(s.Asset.Quantity) == 0, "must be more than zero");
        Offer(s => s.Asset.Reason, s => s.Transfer.Type == "FRV" ? ["40", "41", "42", "43", "44", "45", "46", "47"] : ["61", "62", "63", "64", "65"], "on this transfer type");

        Check(s => s.Asset.Currency, s => s.Asset.IsInDollars || Currencies.IsCurrent(s.Asset.Currency) ? null : "is not a current ISO code", Severity.Warning);

        AddRequestRules();
        Check(s => s.Asset.Amount, s => s.Asset.SettlesAt("40") && NumberAttribute.Parse(s.Asset.Amount) == 0 ? "is zero, so this balance moves nothing" : null, Severity.Warning);
        Warn(
            s => s.Asset.Amount,
            s => s.Transfer.Type == "FRV" && NumberAttribute.Parse(s.Asset.Amount) == 0,
            "is zero, so this fail reversal recovers nothing");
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

    private static bool IsBalance(AssetSection asset) => asset.SettlesAt("40") || asset.Settling == "50 FCUR";

    private static bool IsCashOrMemo(AssetSection asset) => Location(asset) is "40" or "45";

    /// <summary>Only these two screens of DTCC's help show all of an asset's asterisks.</summary>
    private static bool HasPublishedAsterisks(Scope s) => s.Transfer.Type is "MFC" or "RCL";

    private static bool NeedsCashMarginShort(Scope s) =>
        s.Product.OpensTransfer
        && s.Transfer.Type != "MFC"
        && s.Transfer.AccountType is not ("4K" or "DR" or "EI" or "IR" or "MS" or "QP" or "RI" or "SI");

    /// <summary>The help names the plans that need none; these are newer than it, and are plans too.</summary>
    private static bool IsNewerPlan(Scope s) =>
        s.Transfer.AccountType is "4B" or "5P" or "7B" or "BI" or "BR" or "HS" or "SS";

    /// <summary>
    /// The help wants a security wherever there is no description, but for options, cash and its memos.
    /// </summary>
    private static bool HasNothingElseToNameIt(Scope s) =>
        s.Asset.Isin == ""
        && !s.Asset.SettlesAt("40")
        && s.Asset.Settling is not ("45 CASH" or "45 COMT" or "45 SMA")
        && !(s.Asset.SettlesAt("35") && s.Asset.OptionCategory is not ("" or "00"));

    private void AddRequiredFields()
    {
        Require(s => new { s.Asset.Settling, s.Asset.OptionCategory, s.Asset.Reason });
        Require(s => new { s.Asset.BearerBond, s.Asset.WhenIssued }, s => !s.Asset.SettlesAt("40"));
        Require(s => s.Asset.CashMarginShort, s => NeedsCashMarginShort(s) && !IsNewerPlan(s));
        Require(s => s.Asset.Isin, s => Location(s.Asset) is "00" or "05" or "10" or "25");
        Require(s => s.Asset.Amount, s => s.Transaction.IsRequest ? Asks(s, "3") : IsBalance(s.Asset));
        Require(s => s.Asset.Quantity, NeedsQuantity);
        Require(s => s.Asset.Currency, s => s.Asset.Settling == "50 FCUR", "for foreign currency");
        Require(s => new { s.Asset.Amount, s.Asset.Description }, HasPublishedAsterisks);
        Require(
            s => new { s.Asset.Position, s.Asset.Category }, s => HasPublishedAsterisks(s) && !IsCashOrMemo(s.Asset));
        Require(s => s.Asset.Description, s => s.Product == Catalog.PartialReceiver);

        // Where the security is required, that is the error to mend.
        Require(
            s => s.Asset.Description,
            s => Location(s.Asset) is not ("00" or "05" or "10" or "25") && HasNothingElseToNameIt(s),
            "when there is no ISIN");
    }

    private void AddAssumedFields()
    {
        Expect(s => s.Asset.Description);
        Expect(s => s.Asset.Position, s => !s.Asset.SettlesAt("40"));
        Expect(s => s.Asset.Amount, s => !s.Transaction.IsRequest);
        Expect(s => s.Asset.Isin, s => Location(s.Asset) is "55" or "60");
        Expect(s => s.Asset.Category, s => !IsCashOrMemo(s.Asset) && s.Transfer.Type != "FRV");
        Expect(s => s.Asset.CashMarginShort, NeedsCashMarginShort);
    }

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
        Warn(
            s => s.Asset.Settling,
            s => s.Asset.Category == "OPT" && Location(s.Asset) is not ("35" or "40" or "45"),
            "sends this option without its symbol, expiry and strike, which only location 35 carries");
        Check(
            s => s.Asset.OptionCategory,
            s => s.Asset.Settling is "35 OPT" or "35 EXPO" && s.Asset.OptionCategory == "00" ? "says that this is not an option, but it settles as one"
                : s.Asset.OptionCategory is not ("" or "00") && !s.Asset.SettlesAt("35")
                    && s.Asset.Category != "OPT" ? "says that this is an option, but its category and location do not"
                : null,
            Severity.Warning);
    }
}
