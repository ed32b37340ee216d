namespace Portal.Validation.Codes;

/// <summary>
/// The kind of a security. Only those that a rule names are here; the list "asset-categories" has all.
/// </summary>
internal readonly record struct AssetCategory(string Code) : ICode<AssetCategory>
{
    public static readonly AssetCategory None = new("");
    public static readonly AssetCategory Alternative = new("ALT");
    public static readonly AssetCategory Annuity = new("ANNU");
    public static readonly AssetCategory CorporateBond = new("CORP");
    public static readonly AssetCategory Equity = new("EQU");
    public static readonly AssetCategory ForeignCurrency = new("FCUR");
    public static readonly AssetCategory ForeignDebt = new("FDEB");
    public static readonly AssetCategory ForeignEquity = new("FEQU");
    public static readonly AssetCategory MoneyMarketFund = new("MFMM");
    public static readonly AssetCategory MutualFund = new("MFNM");
    public static readonly AssetCategory MunicipalBond = new("MUNI");
    public static readonly AssetCategory Option = new("OPT");

    public bool IsFund => this.IsOneOf(MoneyMarketFund, MutualFund);

    /// <summary>
    /// Its value is its quantity times its price. A bond's price may be for 1 or for 100 of face value.
    /// </summary>
    public bool IsPricedPerUnit => IsFund || this.IsOneOf(Equity, ForeignEquity);

    /// <summary>It is counted in shares or units, of which a fraction is sold rather than delivered.</summary>
    public bool IsInShares => Code is "EQU" or "FEQU" or "REIT" or "RGT" or "WAR" or "UNT" or "UIT" or "UARP" or "UDSC";

    public bool IsForeign => this.IsOneOf(ForeignEquity, ForeignDebt);

    public bool ReceiverMayDelete => IsFund || this.IsOneOf(Annuity, Alternative);

    public static AssetCategory From(string code) => new(code);

    public override string ToString() => Code;
}
